import { realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { tryPort } from '../../../src/infra/config/free-port.js';
import { Cluster, LOOPBACK } from '../../../src/infra/database/embedded/cluster.js';
import { prepareHome } from '../../../src/infra/database/embedded/home.js';
import { query } from '../../support/postgres.js';
import { scratchDir } from '../../support/server-process.js';

// The way that Windows starts the embedded server, here on whatever system runs the tests.
const dataDir = join(scratchDir(), 'Hotel data');
let cluster: Cluster;

beforeAll(async () => {
  cluster = await Cluster.prepare(await prepareHome(dataDir), 'pg_ctl');
});

afterAll(() => rmSync(realpathSync(join(dataDir, 'postgres')), { recursive: true }));

test('pg_ctl starts the server with its settings, and a second start leaves it be', async () => {
  const port = await tryPort(LOOPBACK, 0);
  await cluster.launch(port, { cluster_name: 'two words' });
  try {
    await cluster.launch(await tryPort(LOOPBACK, 0), {});
    expect(await cluster.runningPort()).toBe(port);
    const settings = ['cluster_name', 'listen_addresses', 'unix_socket_directories'];
    const text = 'SELECT setting FROM pg_settings WHERE name = ANY($1) ORDER BY name';
    const rows = await query(cluster.url(port, 'postgres'), text, [settings]);
    expect(rows.map(({ setting }) => setting)).toEqual(['two words', LOOPBACK, '']);
  } finally {
    await cluster.stop();
  }
  expect(await cluster.runningPort()).toBeUndefined();
});

test("a start that fails gives the cause from the server's log", async () => {
  const holder = createServer().listen(0, LOOPBACK);
  await once(holder, 'listening');
  await cluster.launch((holder.address() as { port: number }).port, {}).finally(() => holder.close());

  expect(await cluster.runningPort()).toBeUndefined();
  expect((await cluster.failure()).message).toContain('could not create any TCP/IP sockets');
});
