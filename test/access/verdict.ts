// expect(verdict(() => rule(…))).toEqual(ALLOWED), or .toEqual(denied('part of the sentence'))
import { expect } from '@jest/globals';
import { ApiError } from '../../src/infra/http/api-error.js';

export const ALLOWED = 'allowed';

export const answerOf = ({ status, code, message }: ApiError) => ({ status, code, message });

/** What a rule answers. Any error but a refusal fails the test. */
export function verdict(rule: () => unknown) {
  try {
    rule();
    return ALLOWED;
  } catch (error) {
    if (error instanceof ApiError) return answerOf(error);
    throw error;
  }
}

export const refused = (status: number, code: string, words: string) => ({
  status,
  code,
  message: expect.stringContaining(words),
});

export const denied = (words: string) => refused(403, 'permission_denied', words);
export const lockout = (words: string) => refused(400, 'self_lockout', words);
