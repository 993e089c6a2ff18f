import { expect, test } from '@jest/globals';
import { isDjangoHash, readDjangoHash } from '../../src/users/django-hashes.js';
import { REAL_HASHES } from '../integrations/django/dumps.js';

const { password, defaults, older } = REAL_HASHES;
const { pbkdf2_sha256, pbkdf2_sha1, argon2, bcrypt_sha256, scrypt } = defaults;

test.each(Object.entries({ ...defaults, ...older }))('%s takes its password, to the last letter', async (_, hash) => {
  const read = readDjangoHash(hash)!;

  expect(read.isAffordable).toBe(true);
  expect(await read.matches(password)).toBe(true);
  expect(await read.matches(`${password.slice(0, -1)}2`)).toBe(false);
});

const scryptWith = (n: number, r: number, p: number) =>
  scrypt.replace('$16384$', `$${n}$`).replace('$8$5$', `$${r}$${p}$`);
const argon2With = (m: number, t: number, p: number) => argon2.replace('m=102400,t=2,p=8', `m=${m},t=${t},p=${p}`);

test.each([
  ['PBKDF2 SHA-256 iterations', (n: number) => pbkdf2_sha256.replace('$1000000$', `$${n}$`), 9_999_999],
  ['PBKDF2 SHA-1 iterations', (n: number) => pbkdf2_sha1.replace('$1000000$', `$${n}$`), 9_999_999],
  ['bcrypt rounds', (n: number) => bcrypt_sha256.replace('$12$', `$${n}$`), 15],
  ['Argon2 memory', (n: number) => argon2With(n, 1, 1), 262_144],
  ['Argon2 passes', (n: number) => argon2With(102_400, n, 1), 10],
  ['Argon2 lanes', (n: number) => argon2With(102_400, 1, n), 64],
  ['scrypt memory', (n: number) => scryptWith(2 ** n, 8, 1), 18],
  ['scrypt work', (n: number) => scryptWith(2 ** 17, 8, n), 8],
  ['scrypt lanes', (n: number) => scryptWith(2, 8, n), 64],
])('there is a limit on %s', (_, hashWith, limit) => {
  expect(isDjangoHash(hashWith(limit))).toBe(true);
  expect(isDjangoHash(hashWith(limit + 1))).toBe(false);
});

test.each([
  ...Object.values(defaults).map((hash) => `${hash}$`),
  scryptWith(1000, 8, 1),
  scryptWith(1, 8, 1),
  scryptWith(2 ** 16, 1, 1),
  argon2With(8, 1, 2),
  'argon2$argon2id$v=19$m=102400,t=2,p=8$c2FsdA$aGFzaA',
  bcrypt_sha256.replace('$12$', '$03$'),
  '!unusable',
  '',
])('what its algorithm would refuse is not read (%#)', (hash) => {
  expect(readDjangoHash(hash)).toBeUndefined();
});
