import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const inRoot = (...parts) => join(root, ...parts);

export const readJson = (path) => JSON.parse(readFileSync(inRoot(path), 'utf8'));

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a program in the checkout. What it prints is shown only if it fails, which ends this process too. */
export function run(what, program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: root, encoding: 'utf8', maxBuffer: Infinity, ...options });
  if (result.status === 0) return result.stdout;
  if (result.signal === 'SIGINT') process.exit(130);
  return fail(
    `${result.stdout ?? ''}${result.stderr ?? ''}${what} failed${result.error ? `: ${result.error.message}` : ''}.`,
  );
}

/** The script behind an installed package's command. */
export function binOf(packageName, command = packageName) {
  const { bin } = readJson(`node_modules/${packageName}/package.json`);
  return inRoot('node_modules', packageName, bin[command] ?? bin);
}
