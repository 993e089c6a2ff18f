import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { ROOT } from '../support/server-process.js';
import { startServer } from '../support/server.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

test('the walk-through prints what its comments say', async () => {
  const [, script] = /## Walk-through[^]*?```sh\n([^]*?)```/.exec(read('README.md'))!;
  const { env } = await startServer();
  const { stdout } = await promisify(execFile)('bash', ['-e', '-c', script!], {
    cwd: ROOT,
    env: { ...process.env, ...env },
  });
  const promised = [...script!.matchAll(/# prints (.*)/g)].map(([, text]) => text);
  expect(promised).toEqual(['403', 'stock_tracker', '0']);
  expect(stdout.trim().split('\n')).toEqual(promised);
});

test('the contributor page names a file and a test for each rule of the access model', () => {
  const [, rules] = read('docs/access-model.md').split('## Who may change whom');
  const headings = [...rules!.matchAll(/^### (.*)/gm)].map(([, heading]) => heading);
  const rows = read('docs/contributing.md').matchAll(/^\| \*\*(.*?)\*\*.*\.\.\/src\/.*\.\.\/test\//gm);
  expect(headings).not.toEqual([]);
  expect([...rows].map(([, rule]) => rule)).toEqual(headings);
});

test('the README leads to every page, and no page links to, or names, a file that is not there', () => {
  expect(PAGES.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
  const missing = ['README.md', ...PAGES].flatMap((page) => [
    ...[...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => join(dirname(page), link!)),
    ...(page === 'docs/security.md'
      ? [...read(page).matchAll(/`([\w/-]+\.test\.ts)`/g)].map(([, name]) => `test/${name}`)
      : []),
  ]);
  expect(missing.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});
