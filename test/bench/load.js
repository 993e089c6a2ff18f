import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { inRoot } from '../../scripts/lib/run.js';

const CONNECTIONS = 64;
const ROUNDS = 3;
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 5);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const whole = (value) => Math.round(value).toLocaleString('en');
export const getMe = ({ headers }) => ({ path: '/me', headers });

function encoded({ method = 'GET', path, headers, body }) {
  if (typeof body !== 'object') return { method, path, headers, body };
  return { method, path, headers: { ...headers, 'content-type': 'application/json' }, body: JSON.stringify(body) };
}

export async function send(url, request) {
  const { path, ...options } = encoded(request);
  const response = await fetch(url + path, options);
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${(await response.text()).slice(0, 500)}`);
  return response.status === 204 ? undefined : response.json();
}

function asHttp(request, host) {
  const { method, path, headers, body = '' } = encoded(request);
  const fields = { host, ...headers, ...(body && { 'content-length': Buffer.byteLength(body) }) };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}`);
  return [`${method} ${path} HTTP/1.1`, ...lines, '', body].join('\r\n');
}

/** Where the last trial stopped in each list, so that a list of edits goes on and does not repeat them. */
const positions = new WeakMap();

/**
 * Has wrk go round the requests. `until` ends the run early.
 * An answer of 400 or more fails the benchmark: a refusal is cheap, and would flatter the figure.
 */
export async function load(url, requests, { seconds = SECONDS, until } = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'keyrack-wrk-'));
  try {
    const file = join(directory, 'requests');
    writeFileSync(file, requests.map((request) => `${asHttp(request, new URL(url).host)}\0`).join(''));
    const options = [
      '-t1',
      `-c${CONNECTIONS}`,
      `-d${seconds}s`,
      '--timeout=30s',
      '-s',
      inRoot('test/bench/requests.lua'),
    ];
    const run = promisify(execFile)('wrk', [...options, url, '--', file, String(positions.get(requests) ?? 0)]);
    until?.finally(() => run.child.kill('SIGINT')).catch(() => undefined);
    const result = JSON.parse((await run).stdout.trim().split('\n').at(-1));
    if (result.refused + result.failed > 0)
      throw new Error(`${requests[0].path}: ${result.refused} refused and ${result.failed} failed, of ${result.count}`);
    positions.set(requests, result.position);
    return { rate: result.count / result.seconds, median: result.median, p99: result.p99, count: result.count };
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Adds the server's own CPU time for each request, in microseconds. PostgreSQL's is not in it. */
export async function loadWithCpu(server, requests, options) {
  const before = server.cpuSeconds();
  const result = await load(server.url, requests, options);
  return { ...result, cpu: ((server.cpuSeconds() - before) * 1e6) / result.count };
}

/** Runs each trial in turn, once to warm up and then three times, and gives the medians of what each returns. */
export async function interleaved(trials) {
  const results = Object.fromEntries(Object.keys(trials).map((name) => [name, []]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, trial] of Object.entries(trials)) {
      const result = await trial();
      // Lets the server finish the requests that were in flight, which would otherwise slow the next trial.
      await sleep(700);
      if (round > 0) results[name].push(result);
      console.error(
        `${round || 'warm-up'} ${name}: ${Object.entries(result)
          .map(([key, value]) => `${key} ${value.toFixed(1)}`)
          .join(', ')}`,
      );
    }
  }
  const medians = (runs) =>
    Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
  return Object.fromEntries(Object.entries(results).map(([name, runs]) => [name, medians(runs)]));
}

/** Sends each request once, so that what is measured is a working day and not the first seconds after a start. */
export async function visitAll(url, requests) {
  const queue = [...requests];
  await Promise.all(
    Array.from({ length: 8 }, async () => {
      while (queue.length > 0) await send(url, queue.pop());
    }),
  );
}

export const atLeast = (measure, value, target, detail) => ({
  measure,
  result: value.toFixed(value < 10 ? 2 : 1) + (detail ? ` (${detail})` : ''),
  target: `at least ${target}`,
  isMet: value >= target,
});
