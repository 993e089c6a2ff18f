// Starting a server, and warming its code and queries, costs more than most files' tests. So each Jest worker keeps one
// server and lends it to one file after another, each time on a new copy of the database that its first start left.
import { spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import request from 'supertest';
import { asSuperuser, createDatabase, sqlOn, type TestDatabase } from './postgres.js';
import { type Env, inherited, KEYRACK, keyrack, scratchDir } from './server-process.js';
import { onFreePort, READY, settingsFor, startServer, type TestServer } from './server.js';
import { waitUntil } from './wait.js';

/** A server reports repeated refusals after five minutes, which must not be in the middle of a later file. */
const RETIRE_AFTER_MS = 3 * 60_000;
/** Tests take an id such as 999999 to be nobody's. */
const HIGHEST_ID = 100_000;

/** Test files share no memory, so this is kept in a file, which is also how the suite's end finds the server. */
interface Kept {
  pid: number;
  startedAt: number;
  env: Env;
  log: string;
  database: Omit<TestDatabase, 'sql'>;
}

const keptAt = () => join(process.env.TEST_SCRATCH_DIR!, `shared-server-${process.env.JEST_WORKER_ID}.json`);
const urlOf = ({ env }: Kept) => `http://127.0.0.1:${env.PORT}`;
const firstStateOf = ({ database }: Kept) => `${database.name}_first`;

let isLent = false;

/** The worker's server for the first caller in a file, and a server of its own for each later one. */
export async function borrowServer(): Promise<TestServer> {
  if (isLent) return startServer();
  isLent = true;
  const kept = (await reuse()) ?? (await start());
  await waitUntil(async () => (await readiness(kept)) === 200);

  const { pid, env, log } = kept;
  const printedBefore = statSync(log).size;
  const database = { ...kept.database, sql: sqlOn(kept.database.name) };
  const refuse = () => Promise.reject(new Error('To stop a server, get it from World.start({ shared: false }).'));
  return {
    url: urlOf(kept),
    env,
    pid,
    adminPassword: env.KEYRACK_ADMIN_PASSWORD!,
    database,
    sql: database.sql,
    cli: (...args) => keyrack(args, env),
    output: () => readFileSync(log).subarray(printedBefore).toString(),
    stop: refuse,
    kill: refuse,
  };
}

/** Undefined if the server is gone. */
const readiness = (kept: Kept) =>
  request(urlOf(kept))
    .get('/health/ready')
    .then(
      ({ status }) => status,
      () => undefined,
    );

async function reuse(): Promise<Kept | undefined> {
  if (!existsSync(keptAt())) return undefined;
  const kept: Kept = JSON.parse(readFileSync(keptAt(), 'utf8'));
  const isAlive = (await readiness(kept)) !== undefined;
  if (isAlive && Date.now() - kept.startedAt < RETIRE_AFTER_MS && (await resetDatabase(kept))) return kept;
  rmSync(keptAt());
  if (isAlive) process.kill(kept.pid, 'SIGKILL');
  return undefined;
}

/** Ids go on from where they were, so that nothing which the server remembers of an id applies to a new row. */
async function resetDatabase(kept: Kept): Promise<boolean> {
  const { name } = kept.database;
  const [{ carryIds, highest }] = await asSuperuser(
    `SELECT string_agg(format('SELECT setval(to_regclass(%L), %s)', quote_ident(sequencename), last_value), ';') AS "carryIds",
       max(last_value) AS highest
     FROM pg_sequences WHERE last_value IS NOT NULL`,
    name,
  );
  if (Number(highest) > HIGHEST_ID) return false;
  await asSuperuser(`CREATE DATABASE ${name}_next TEMPLATE ${firstStateOf(kept)}`);
  await asSuperuser(carryIds, `${name}_next`);
  await asSuperuser(`DROP DATABASE ${name} WITH (FORCE)`);
  await asSuperuser(`ALTER DATABASE ${name}_next RENAME TO ${name}`);
  return true;
}

async function start(): Promise<Kept> {
  const database = await createDatabase();
  const kept = await onFreePort(settingsFor(database), async (env) => {
    // It prints to a file, since a pipe would end with the test file that opened it.
    const log = join(scratchDir(), 'output.log');
    const output = openSync(log, 'a');
    const child = spawn(process.execPath, [KEYRACK, 'start'], {
      cwd: process.env.TEST_SCRATCH_DIR,
      env: { ...inherited(), ...env },
      stdio: ['ignore', output, output],
    });
    closeSync(output);
    child.unref();
    const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
    await waitUntil(() => hasEnded() || readFileSync(log, 'utf8').includes(READY)).catch(() => child.kill('SIGKILL'));
    if (hasEnded() || child.killed) throw new Error(`keyrack start failed:\n${readFileSync(log, 'utf8')}`);
    return { pid: child.pid!, startedAt: Date.now(), env, log, database };
  });
  writeFileSync(keptAt(), JSON.stringify(kept));

  // PostgreSQL copies only a database that nobody is connected to.
  await asSuperuser(`ALTER DATABASE ${database.name} ALLOW_CONNECTIONS false`);
  await asSuperuser(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${database.name}'`);
  await asSuperuser(`CREATE DATABASE ${firstStateOf(kept)} TEMPLATE ${database.name}`);
  await asSuperuser(`ALTER DATABASE ${database.name} ALLOW_CONNECTIONS true`);
  return kept;
}
