import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { inRoot } from './run.js';

/** The files at or under a path of the checkout, but for the folders in `except`. */
export function filesUnder(path, except = []) {
  const stats = except.includes(path) ? undefined : statSync(inRoot(path), { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isDirectory()) return [path];
  return readdirSync(inRoot(path))
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`, except));
}

export function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) {
    const { size, mtimeMs } = statSync(inRoot(file));
    hash.update(`${file} ${size} ${mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/** A process that is starting meanwhile never reads half a file. */
export function writeWhole(path, text, mode = 0o666) {
  const draft = inRoot(`${path}.${process.pid}.tmp`);
  mkdirSync(dirname(draft), { recursive: true });
  writeFileSync(draft, text, { mode });
  renameSync(draft, inRoot(path));
}
