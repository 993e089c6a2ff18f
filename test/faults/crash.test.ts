import { readFileSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect, test } from '@jest/globals';
import { waitUntil } from '../support/wait.js';
import { Client, ok } from '../support/client.js';
import { scratchDir } from '../support/server-process.js';
import { launch, type RunningServer } from '../support/server.js';
import { newPassword, unique } from '../support/world.js';
import { inBackground } from './background.js';

// An embedded server of its own, with production's durability: the suite's shared one neither syncs nor may be killed.
const env = { KEYRACK_DATA_DIR: join(scratchDir(), 'data'), KEYRACK_ADMIN_PASSWORD: newPassword() };
const postgresPid = () =>
  Number.parseInt(readFileSync(join(env.KEYRACK_DATA_DIR, 'postgres/cluster/postmaster.pid'), 'utf8'));
const HIRED_WITH = { roles: ['kitchen', 'porter'], allowed_navs: ['home', 'chat', 'stock_tracker'] };

let server: RunningServer;

afterAll(async () => {
  await server.stop();
  rmSync(realpathSync(join(env.KEYRACK_DATA_DIR, 'postgres')), { recursive: true });
});

async function everyPage(client: Client, path: string) {
  const rows = [];
  for (let page = 1, hasMore = true; hasMore; page++) {
    const { results, next } = await ok(client.get(`${path}page_size=200&page=${page}`));
    rows.push(...results);
    hasMore = next !== null;
  }
  return rows;
}

test('after kill -9 of the API and of PostgreSQL amid writes, all that was acknowledged is there, whole and audited', async () => {
  server = await launch(env);
  const credentials = { username: 'admin', password: env.KEYRACK_ADMIN_PASSWORD };
  const { token } = await ok(new Client(server.url).post('/auth/login', credentials));
  const root = () => new Client(server.url, token);
  await ok(root().post('/hotels', { name: 'Dunes', slug: 'dunes' }));

  const acknowledged: string[] = [];
  const failures = new Set<number | string>();
  const hire = async () => {
    const username = unique('hire');
    const status = await root()
      .post('/hotels/dunes/staff', { username, ...HIRED_WITH })
      .then(
        ({ status }) => status,
        () => 'no answer',
      );
    if (status === 201) return acknowledged.push(username);
    failures.add(status);
    return sleep(50);
  };
  const moreAreHired = (goal = acknowledged.length + 15) => waitUntil(() => acknowledged.length >= goal);
  const stop = inBackground(hire, hire, hire, hire);
  try {
    for (const victims of [['api'], ['postgres'], ['postgres', 'api']]) {
      await moreAreHired();
      const pid = postgresPid();
      if (victims.includes('postgres')) process.kill(pid, 'SIGKILL');
      if (victims.includes('api')) server = await server.kill().then(() => launch(env));
      else
        await waitUntil(() =>
          Promise.resolve()
            .then(postgresPid)
            .then(
              (now) => now !== pid,
              () => false,
            ),
        );
    }
    await moreAreHired();
  } finally {
    await stop();
  }

  const staff = await everyPage(root(), '/hotels/dunes/staff?');
  const stored = staff.map(({ username }) => username).sort();
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  expect(staff.map(({ roles, allowed_navs }) => ({ roles, allowed_navs }))).toEqual(staff.map(() => HIRED_WITH));
  expect((await ok(root().get('/platform/users?search=hire'))).count).toBe(stored.length);
  const entries = await everyPage(root(), '/hotels/dunes/audit?action=staff.create&');
  expect(entries.map(({ target_name }) => target_name).sort()).toEqual(stored);
  expect(await ok(root().get('/hotels/dunes/audit/verify'))).toMatchObject({ valid: true });
  expect([...failures].filter((failure) => failure !== 503)).toEqual(['no answer']);
}, 400_000);
