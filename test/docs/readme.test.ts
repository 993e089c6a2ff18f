import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { ROOT, scratchDir } from '../support/server-process.js';
import { startServer } from '../support/server.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code!);

test('the walk-through, and the examples that continue it, succeed and print what their comments say', async () => {
  const folder = scratchDir();
  const catalog = join(folder, 'spa.json');
  writeFileSync(catalog, blocksOf('docs/guarding.md', 'json')[0]!);
  const { env, adminPassword } = await startServer({ env: { KEYRACK_CATALOG: catalog } });
  const [walkThrough, ...examples] = ['README.md', ...new Set(['docs/api.md', ...PAGES])]
    .flatMap((page) => blocksOf(page, 'sh'))
    .filter((code) => /\bapi (GET|POST|PUT|PATCH) |^HOTEL=/m.test(code));
  expect(examples.length).toBeGreaterThan(30);

  // Only the walk-through shows a refusal.
  const script = [walkThrough, `cd '${folder}'`, 'curl() { command curl --fail --show-error "$@"; }', ...examples]
    .join('\n')
    .replace(/# prints (.*)/g, "| grep -Fx '$1'");
  const onError = `trap 'echo "Failed on line $LINENO: $BASH_COMMAND" >&2' ERR`;
  const bash = promisify(execFile)('bash', ['-eo', 'pipefail', '-c', `${onError}\n${script}`], {
    cwd: ROOT,
    env: { ...process.env, ...env },
  });
  bash.child.stdin!.end(`${adminPassword}\n`);
  expect((await bash).stdout).toMatch(/^403\nstock_tracker\n0\n/);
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

test('every link to a section leads to a heading', () => {
  const anchorsOf = (page: string) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...PAGES].flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)]
      .filter(([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor!))
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});
