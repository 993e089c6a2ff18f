import { randomBytes, randomInt } from 'node:crypto';
import { ungroupedCode } from '../../../infra/text/typed-code.js';

/** Without the characters that are mistaken for each other in print: 0 O, 1 I L, 2 Z, 5 S, 8 B and U. */
const ALPHABET = 'ACDEFGHJKMNPQRTVWXY34679';
const GROUPS = 4;
const GROUP_LENGTH = 4;

export interface CodeSecret {
  code: string;
  qrToken: string;
}

export function newCodeSecret(): CodeSecret {
  const group = (): string => Array.from({ length: GROUP_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  return { code: Array.from({ length: GROUPS }, group).join('-'), qrToken: randomBytes(16).toString('base64url') };
}

/** The same for every way of typing one code. */
export function codeKey(typed: string): string {
  return ungroupedCode(typed).toUpperCase();
}
