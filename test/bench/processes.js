import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

/** The developer's own settings, and above all their database, stay out of the benchmark. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(KEYRACK_.*|PG.*|DATABASE_URL|JWT_SECRET|SMTP_URL|HOST|PORT)$/.test(name),
  ),
);

/** User and system time of all threads. Linux counts them in hundredths of a second, in fields 14 and 15. */
function cpuSecondsOf(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** Starts a program and waits until it prints `readyText`, or with none, until it ends well. */
export async function launch(program, args, { env, cwd, readyText }) {
  const child = spawn(program, args, {
    cwd,
    env: { ...inherited, NODE_ENV: 'production', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = once(child, 'close');
  let output = '';
  await new Promise((resolve, reject) => {
    const hear = (bytes) => {
      output = (output + bytes).slice(-5000);
      if (readyText && output.includes(readyText)) resolve();
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    void ended.then(([code]) =>
      code === 0 && !readyText ? resolve() : reject(new Error(`${args.join(' ')} ended:\n${output}`)),
    );
  });
  return {
    residentMegabytes: () => (Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) * 1024) / 1e6,
    cpuSeconds: () => cpuSecondsOf(child.pid),
    stop: () => (child.kill('SIGTERM'), ended),
  };
}
