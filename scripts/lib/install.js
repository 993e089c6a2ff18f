import { existsSync, lstatSync } from 'node:fs';
import { fail, inRoot, readJson, run } from './run.js';

export function installIfNeeded() {
  refuseOldNode();
  if (isInstalled()) return;
  console.error('Installing dependencies...');
  // No dependency needs its install script. The last flags undo what `npm pack --dry-run` or `npm install -g` hand down.
  const args = ['ci', '--include=dev', '--include=optional', '--ignore-scripts', '--no-dry-run', '--no-global'];
  run('Installing', 'npm', args, { shell: process.platform === 'win32' });
}

function refuseOldNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    fail(`Keyrack needs Node 20.19 or later, and this is ${process.version}.`);
}

function isInstalled() {
  // A linked node_modules is shared, and kept by whoever made the link.
  if (lstatSync(inRoot('node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this record last, so an interrupted install has none.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(inRoot(record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) =>
      path === '' || wanted.optional || wanted.devOptional || installed[path]?.version === wanted.version,
  );
}
