import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, scratchDir, spawnNode } from '../support/server-process.js';

const check = (...file: string[]) => spawnNode([join(ROOT, 'scripts/access-matrix.js'), '--check', ...file], {}).ended;

test('docs/access-matrix.md says what the routes say', async () => {
  const { code, stderr } = await check();
  expect(stderr).not.toContain('stale');
  expect(code).toBe(0);
});

test('a matrix with one wrong cell is found stale', async () => {
  const copy = join(scratchDir(), 'matrix.md');
  writeFileSync(copy, readFileSync(join(ROOT, 'docs/access-matrix.md'), 'utf8').replace('| no |', '| yes |'));
  expect(await check(copy)).toMatchObject({ code: 1, stderr: expect.stringContaining('is stale') });
});
