import type { Finding } from './finding.js';
import { OperatorError } from './operator-error.js';

/** Keeps a problem and its remedy apart, so that it can stop a command or be listed among findings. */
export class SetupError extends OperatorError {
  /** Both are clauses with no full stop, and the remedy starts in lower case. */
  constructor(
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(`${problem}: ${remedy}.`);
  }

  asFinding(check: string, status: Finding['status'] = 'fault'): Finding {
    const remedy = `${this.remedy.charAt(0).toUpperCase()}${this.remedy.slice(1)}.`;
    return { check, status, message: `${this.problem}.`, remedy };
  }
}
