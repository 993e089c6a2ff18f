import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from './run.js';

/** Runs Node on `args` beside this process. `close` stops it and waits. */
export function spawnNode(args, env, stdout = 'inherit') {
  const child = spawn(process.execPath, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['ignore', stdout, 'inherit'],
  });
  const ended = once(child, 'close').then(([code]) => code);
  return {
    stdout: child.stdout,
    ended,
    async close() {
      // Again and again: if Nest is told in the middle of a reload, it starts the next server all the same.
      const insist = setInterval(() => child.kill(), 500);
      child.kill();
      await ended;
      clearInterval(insist);
    },
  };
}
