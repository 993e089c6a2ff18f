import { expect, test } from '@jest/globals';
import { checkChain } from '../../../src/audit/trail/chain-check.js';
import { CHAIN_START, entryHash } from '../../../src/audit/chain.js';
import { DataKeys } from '../../../src/infra/crypto/data-keys.js';

const keysOf = (...versions: number[]) =>
  new DataKeys({ dataKeys: versions.map((version) => ({ version, secret: Buffer.alloc(32, version) })) } as any);
const keys = keysOf(2, 1);

/** Three entries, the first under an older key. */
function trail(actorName = 'gm') {
  let hash = CHAIN_START;
  return [1, 2, 3].map((sequence) => {
    const entry: any = {
      id: sequence,
      sequence,
      at: new Date(0),
      actorName,
      after: { a: 1, b: 2 },
      keyVersion: Math.min(sequence, 2),
    };
    hash = entryHash(keys, hash, entry);
    return { ...entry, hash };
  });
}

const [first, second, third] = trail();
const HEAD = `3:${third.hash}`;
const check = (entries: any, head?: string, held = keys) => checkChain(held, entries, head);

test('an intact trail gives its head, in whatever order the database returns keys', async () => {
  const entries = [first, { ...second, after: { b: 2, a: 1 } }, third];
  expect(await check(entries, `2:${second.hash}`)).toMatchObject({ valid: true, checked: 3, head: HEAD });
});

test.each([
  ['altered', 2, [first, { ...second, after: { a: 1, b: 3 } }, third]],
  ['missing', 2, [first, third]],
  ['out_of_place', 1, [first, first, second, third]],
  ['truncated', 3, [first, second]],
  ['replaced', 3, trail('someone else')],
])('a break is found: %s, at entry %i', async (reason, sequence, entries) => {
  expect(await check(entries, HEAD)).toMatchObject({ valid: false, head: null, first_broken: { reason, sequence } });
});

test('an entry whose key is gone proves nothing, and those after it are still checked', async () => {
  expect(await check(trail(), HEAD, keysOf(2))).toMatchObject({
    valid: false,
    first_broken: null,
    missing_keys: [1],
    checked: 2,
  });
});
