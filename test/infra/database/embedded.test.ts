import { spawn } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedServer } from '../../../src/infra/database/embedded/embedded-server.js';
import { query } from '../../support/postgres.js';
import { launch } from '../../support/server.js';
import { keyrack, scratchDir, spawnKeyrack } from '../../support/server-process.js';
import { me, printedPassword, signIn } from '../../support/printed-logins.js';
import { waitUntil } from '../../support/wait.js';

const dataDirs: string[] = [];

function newInstallation() {
  // Under a private directory, as a checkout in root's home is.
  const dataDir = join(scratchDir(), 'data');
  dataDirs.push(dataDir);
  return { dataDir, env: { KEYRACK_DATA_DIR: dataDir }, pidFile: join(dataDir, 'postgres/cluster/postmaster.pid') };
}

/** It has been started once, and each test leaves it stopped. */
const { dataDir, env, pidFile } = newInstallation();
const postgresPid = () => Number.parseInt(readFileSync(pidFile, 'utf8'));
let adminPassword: string;

beforeAll(async () => {
  const server = await launch(env);
  adminPassword = printedPassword(server.output(), 'admin');
  await server.stop();
});

afterAll(() => {
  for (const each of dataDirs) rmSync(realpathSync(join(each, 'postgres')), { recursive: true });
});

test('two commands on a new data directory make one database, and the last to end stops it', async () => {
  const { dataDir, env, pidFile } = newInstallation();
  const runs = await Promise.all([keyrack(['migrate'], env), keyrack(['migrate'], env)]);

  expect(runs).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect(
    runs
      .map((run) => run.stdout)
      .join()
      .match(/Applied \d+_tables/g),
  ).toHaveLength(1);
  expect(existsSync(pidFile)).toBe(false);
  expect(statSync(join(dataDir, '..')).mode & 0o777).toBe(0o700);
});

test('it listens on loopback alone and needs its password', async () => {
  const server = await EmbeddedServer.open(dataDir);
  try {
    const [settings] = await query(
      server.url,
      `SELECT current_setting('listen_addresses') AS tcp, current_setting('unix_socket_directories') AS sockets`,
    );
    expect(settings).toEqual({ tcp: '127.0.0.1', sockets: '' });
    const guess = Object.assign(new URL(server.url), { password: 'keyrack' }).href;
    await expect(query(guess, 'SELECT')).rejects.toThrow('password authentication failed');
    expect(statSync(join(server.home, 'password')).mode & 0o777).toBe(0o600);
    expect(await query(server.url, `SELECT lower('ÉÑ') AS folded`)).toEqual([{ folded: 'éñ' }]);
  } finally {
    await server.close();
  }
});

test('the first start says where and how to sign in, and Ctrl-C stops everything', async () => {
  const { dataDir, env, pidFile } = newInstallation();
  const server = await launch(env);
  const adminPassword = printedPassword(server.output(), 'admin');

  expect(server.output()).toContain(server.url);
  expect(server.output()).toContain(dataDir);
  await signIn(server, 'admin', adminPassword).expect(200);

  // npm passes on the signal that the terminal has already sent.
  const [outcome] = await Promise.all([server.stop('SIGINT'), server.stop('SIGINT')]);
  expect(outcome.code).toBe(0);
  expect(existsSync(pidFile)).toBe(false);
});

test('seeding works with the server stopped, and beside it without stopping its database', async () => {
  const before = await keyrack(['seed', '--name', 'One', '--slug', 'one', '--admin', 'first'], env);
  expect(existsSync(pidFile)).toBe(false);

  const server = await launch(env);
  const pid = postgresPid();
  const beside = await server.cli('seed', '--name', 'Two', '--slug', 'two', '--admin', 'second');

  expect(postgresPid()).toBe(pid);
  expect(server.output()).not.toContain(adminPassword);
  await signIn(server, 'first', printedPassword(before.stdout, 'first')).expect(200);
  await signIn(server, 'second', printedPassword(beside.stdout, 'second')).expect(200);
  await server.stop();
});

test('a start after kill -9 takes over the database that was left running, and logins still hold', async () => {
  const killed = await launch(env);
  const { body } = await signIn(killed, 'admin', adminPassword).expect(200);
  const pid = postgresPid();
  await killed.kill();

  const server = await launch(env);
  expect(postgresPid()).toBe(pid);
  await me(server, body.token).expect(200);
  await server.stop();
  expect(existsSync(pidFile)).toBe(false);
});

test('PostgreSQL comes back by itself after kill -9, and after a kill of both', async () => {
  const killed = await launch(env);
  const { body } = await signIn(killed, 'admin', adminPassword).expect(200);
  const pid = postgresPid();
  process.kill(pid, 'SIGKILL');
  await waitUntil(async () => existsSync(pidFile) && postgresPid() !== pid && (await me(killed, body.token)).ok);

  await killed.kill();
  process.kill(postgresPid(), 'SIGKILL');
  const server = await launch(env);
  await me(server, body.token).expect(200);
  await server.stop();
});

(process.platform === 'linux' ? test : test.skip)(
  'a lock file whose process id now belongs to a stranger is no obstacle',
  async () => {
    const stranger = spawn('sleep', ['120'], process.getuid!() === 0 ? { uid: 65534 } : {});
    try {
      writeFileSync(pidFile, `${stranger.pid}\n\n0\n1\n\n\n\nready\n`);
      expect(await keyrack(['migrate'], env)).toMatchObject({ code: 0 });
    } finally {
      stranger.kill();
    }
  },
);

test('Ctrl-C while it is still starting leaves no database running', async () => {
  const starting = spawnKeyrack(['seed', '--name', 'Three', '--slug', 'three'], env);
  await waitUntil(() => existsSync(pidFile));
  await starting.signal('SIGINT');
  expect(existsSync(pidFile)).toBe(false);
});

test('a data directory that cannot be made is one sentence', async () => {
  const file = join(scratchDir(), 'file');
  writeFileSync(file, '');
  const { code, stderr } = await keyrack(['migrate'], { KEYRACK_DATA_DIR: file });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/\nKEYRACK_DATA_DIR must be a directory .*\.\n$/)]);
});
