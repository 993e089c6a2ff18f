import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export type Env = Record<string, string | undefined>;

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const KEYRACK = join(ROOT, 'dist/bundle/main.js');

/** A new directory that goes when the suite ends. */
export const scratchDir = () => mkdtempSync(join(process.env.TEST_SCRATCH_DIR!, 'scratch-'));

/** None of the developer's own settings, and above all not their database, reach a test. */
export function inherited(): Env {
  const isSetting = /^(KEYRACK_.*|PG.*|DATABASE_URL|JWT_SECRET|SMTP_URL|HOST|PORT|NODE_ENV)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isSetting.test(name)));
}

/** Runs Node on `args`, by default away from the checkout and its .env file. */
export function spawnNode(args: string[], env: Env, cwd = process.env.TEST_SCRATCH_DIR) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...inherited(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const printed = { stdout: '', stderr: '', both: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text;
      printed.both += text;
    });
  }
  let hasEnded = false;
  const ended = new Promise<Outcome>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      hasEnded = true;
      resolve({ code, stdout: printed.stdout, stderr: printed.stderr });
    });
  });
  return {
    pid: child.pid!,
    ended,
    output: () => printed.both,
    signal(name: NodeJS.Signals) {
      child.kill(name);
      return ended;
    },
    /** False if the process ends without printing it. */
    async prints(text: string) {
      while (!printed.both.includes(text) && !hasEnded) await sleep(20);
      return printed.both.includes(text);
    },
  };
}

/** A process that lives for seconds need not spend them collecting garbage. */
const SHORT_LIVED = ['--min-semi-space-size=16', '--initial-old-space-size=256', '--single-threaded-gc'];

export const spawnKeyrack = (args: string[], env: Env, cwd?: string) =>
  spawnNode([...SHORT_LIVED, KEYRACK, ...args], env, cwd);

export const keyrack = (args: string[], env: Env, cwd?: string) => spawnKeyrack(args, env, cwd).ended;
