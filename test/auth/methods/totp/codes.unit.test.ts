import { expect, test } from '@jest/globals';
import { hashRecoveryCode, newRecoveryCodes, stepOf } from '../../../../src/auth/methods/totp/codes.js';

// A test vector of RFC 6238, cut to six digits: the code of the step from 30 to 59 seconds.
const SECRET = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';
const CODE = '287082';

test('a code counts as its own step, from one step before to one after', () => {
  expect([0, 59, 89, 90].map((seconds) => stepOf(SECRET, CODE, seconds * 1000))).toEqual([1, 1, 1, null]);
});

test("spaces and hyphens in a code are ignored and any script's digits count, but nothing else", () => {
  expect(stepOf(SECRET, ' 287 082\n', 59_000)).toBe(1);
  expect(stepOf(SECRET, '287-082', 59_000)).toBe(1);
  expect(stepOf(SECRET, '２８７０８２', 59_000)).toBe(1);
  for (const typed of ['287083', '28708', '0287082', '287.082x', '']) expect(stepOf(SECRET, typed, 59_000)).toBeNull();
});

test('a recovery code is matched however it is typed, for its own user only', () => {
  const [code, other] = newRecoveryCodes();
  const stored = hashRecoveryCode(1, code);
  expect(hashRecoveryCode(1, code.toUpperCase().replaceAll('-', ' '))).toBe(stored);
  expect([hashRecoveryCode(2, code), hashRecoveryCode(1, other)]).not.toContain(stored);
});
