import { afterAll } from '@jest/globals';
import { tryPort } from '../../src/infra/config/free-port.js';
import { createDatabase, type TestDatabase } from './postgres.js';
import { type Env, keyrack, type Outcome, scratchDir, spawnKeyrack } from './server-process.js';

export interface RunningServer {
  url: string;
  env: Env;
  pid: number;
  /** Runs another command with the same settings. */
  cli(...args: string[]): Promise<Outcome>;
  /** All that it has printed so far. */
  output(): string;
  /** Shuts down gracefully. */
  stop(signal?: 'SIGTERM' | 'SIGINT'): Promise<Outcome>;
  kill(): Promise<Outcome>;
}

export interface TestServer extends RunningServer {
  adminPassword: string;
  database: TestDatabase;
  sql: TestDatabase['sql'];
}

export interface ServerOptions {
  /** Over the defaults; undefined unsets one. */
  env?: Env;
  args?: string[];
  /** Another server's, for a second instance or a restart. */
  database?: TestDatabase;
}

const started: ReturnType<typeof spawnKeyrack>[] = [];

// A failed test leaves no server behind. This hook is declared first, so it runs before the file's own afterAll.
afterAll(() => Promise.all(started.map((child) => child.signal('SIGTERM'))));

export const READY = 'Keyrack is ready';

export const settingsFor = ({ url, secrets }: TestDatabase): Env => ({
  DATABASE_URL: url,
  KEYRACK_DATA_DIR: scratchDir(),
  ...secrets,
});

/** The built `keyrack start`, as a process of its own on a free port and a fresh database. */
export async function startServer({ env, args, database }: ServerOptions = {}): Promise<TestServer> {
  database ??= await createDatabase();
  const server = await launch({ ...settingsFor(database), ...env }, args);
  return { ...server, adminPassword: server.env.KEYRACK_ADMIN_PASSWORD!, database, sql: database.sql };
}

/** The same with no settings but a port and a cheap bcrypt, so on the embedded database unless `settings` name another. */
export function launch(settings: Env, args: string[] = []): Promise<RunningServer> {
  return onFreePort(settings, async (env) => {
    const child = spawnKeyrack(['start', ...args], env);
    started.push(child);
    if (!(await child.prints(READY))) throw new Error(`keyrack start failed:\n${child.output()}`);
    return {
      url: `http://127.0.0.1:${env.PORT}`,
      env,
      pid: child.pid,
      cli: (...cliArgs) => keyrack(cliArgs, env),
      output: child.output,
      stop: (signal = 'SIGTERM') => child.signal(signal),
      kill: () => child.signal('SIGKILL'),
    };
  });
}

/** Adds a port and a cheap bcrypt to the settings, and starts again if another process took the port first. */
export async function onFreePort<T>(settings: Env, start: (env: Env) => Promise<T>): Promise<T> {
  const env = { PORT: String(await tryPort('127.0.0.1', 0)), KEYRACK_BCRYPT_COST: '4', ...settings };
  return start(env).catch((error) => {
    if (settings.PORT || !String(error).includes('is already in use')) throw error;
    return onFreePort(settings, start);
  });
}
