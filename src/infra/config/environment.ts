import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { OperatorError } from './operator-error.js';
import { hasCode, messageOf } from './system-error.js';

export type Environment = Record<string, string | undefined>;

/** The process's variables over those of `.env` in the working directory. */
export function readEnvironment(): Environment {
  return { ...readEnvFile('.env'), ...process.env };
}

export function readEnvFile(path: string): Environment {
  try {
    return parseEnv(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    // A Python virtual environment is often a directory named .env.
    if (hasCode(error, 'ENOENT', 'ENOTDIR', 'EISDIR')) return {};
    throw new OperatorError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
}
