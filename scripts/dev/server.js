import { utimesSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { spawnNode } from '../lib/child.js';
import { binOf, inRoot } from '../lib/run.js';

const isDebugFlag = (arg) => /^--debug(=|$)/.test(arg);

/** `--debug` goes to the Nest CLI, and every other argument to `keyrack start`. */
export async function watchServer({ args, env, onReady }) {
  // With its shell out of the way, Nest waits for one server to free its ports before it starts the next.
  const exec = process.platform === 'win32' ? [] : ['--exec', 'exec node'];
  const forNest = ['start', '--watch', ...exec, ...args.filter(isDebugFlag).slice(-1)];
  const forKeyrack = args.filter((arg) => !isDebugFlag(arg));
  const nest = spawnNode([binOf('@nestjs/cli', 'nest'), ...forNest, '--', ...forKeyrack], env, 'pipe');

  createInterface(nest.stdout).on('line', (line) => {
    console.log(line);
    if (line === 'Ctrl-C stops it.') onReady();
  });
  // Nest restarts the server when a file in dist changes.
  createInterface(process.stdin).on('line', () => utimesSync(inRoot('dist/main.js'), new Date(), new Date()));
  return nest;
}
