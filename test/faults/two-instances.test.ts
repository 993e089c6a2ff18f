import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from '@jest/globals';
import pg from 'pg';
import { waitUntil } from '../support/wait.js';
import { Client, ok, outcome } from '../support/client.js';
import { startServer } from '../support/server.js';
import { soak } from '../support/soak.js';
import { World, type Member, type TestHotel } from '../support/world.js';
import { inBackground } from './background.js';

const EDITS = soak({ full: 1000, quick: 40 });
const ROUNDS = soak({ full: 100, quick: 12 });
const SQL_ROUNDS = soak({ full: 40, quick: 8 });

let world: World;
let hotel: TestHotel;
let ann: Member;
let urls: [string, string];
let sql: pg.Client;
let stopLoad: () => Promise<void>;

/** The instance that is written to in this round, and the other one, which is read from. */
const writer = ({ token }: Client, round: number) => new Client(urls[round % 2]!, token);
const reader = (caller: Client, round: number) => writer(caller, round + 1);

beforeAll(async () => {
  world = await World.start();
  urls = [world.server.url, (await startServer({ database: world.server.database })).url];
  sql = new pg.Client(world.server.database.url);
  await sql.connect();
});

beforeEach(async () => {
  hotel = await world.hotel();
  ann = await hotel.hire({ roles: ['viewer'] });
  // The load reads the very person who is changed, so that a stale entry, or a read already under way, is there to be served.
  const read = (round: number) => async () => {
    const { token } = ann;
    const { status } = await reader(ann, round).get('/me');
    // A login that was replaced meanwhile may have lost its job.
    if (token === ann.token) expect(status).toBe(200);
    await sleep(3);
  };
  stopLoad = inBackground(read(0), read(1));
});

afterEach(() => stopLoad());
afterAll(() => sql.end());

/** Switches something on and off, and returns the rounds in which the other instance had not heard. */
async function staleRounds(
  rounds: number,
  change: (on: boolean, round: number) => PromiseLike<unknown>,
  isOn: (me: any) => boolean,
) {
  const stale = [];
  for (let step = 0; step < rounds; step++) {
    const [on, round] = [step % 2 === 1, Math.floor(step / 2)];
    await change(on, round);
    if (isOn(await reader(ann, round).me()) !== on) stale.push(step);
  }
  return stale;
}

/** Only a login from after a job was closed gets it back. The other instance is made to remember it as closed. */
async function signInWhileClosed(round: number) {
  ann.token = (await world.signIn(ann.username, ann.password)).token;
  expect((await reader(ann, round).me()).is_staff).toBe(false);
}

test('each edit on one instance is in force at once on the other', async () => {
  const change = (on: boolean, round: number) =>
    ok(writer(hotel.gm, round).patch(`/staff/${ann.id}/permissions`, { allowed_navs: on ? ['stock_tracker'] : [] }));
  expect(await staleRounds(EDITS, change, (me) => me.allowed_navs.includes('stock_tracker'))).toEqual([]);
}, 600_000);

test('so is a deactivation', async () => {
  const change = async (on: boolean, round: number) => {
    if (on) await signInWhileClosed(round);
    await ok(writer(hotel.gm, round).patch(`/staff/${ann.id}`, { is_active: on }));
  };
  expect(await staleRounds(ROUNDS, change, (me) => me.is_staff)).toEqual([]);
});

test('so is a role edit, at the guard too', async () => {
  const change = async (on: boolean, round: number) => {
    await ok(writer(hotel.gm, round).patch(`${hotel.path}/roles/viewer`, { permissions: on ? ['stock.read'] : [] }));
    expect(await outcome(reader(ann, round).get(`${hotel.path}/stock/items`))).toBe(
      on ? '200' : '403 permission_denied',
    );
  };
  await ok(hotel.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: ['stock_tracker'] }));
  expect(await staleRounds(ROUNDS, change, (me) => me.permissions.includes('stock.read.assigned'))).toEqual([]);
});

test('so is a sign-out', async () => {
  const { username, password } = await hotel.hire();
  for (let round = 0; round < ROUNDS; round++) {
    const login = await world.signIn(username, password);
    expect(await outcome(reader(login, round).get('/me'))).toBe('200');
    await ok(writer(login, round).post('/auth/logout'));
    expect(await outcome(reader(login, round).get('/me'))).toBe('401 not_authenticated');
  }
});

const ofAnn = 'WHERE id = (SELECT user_id FROM staff WHERE id = $1)';
const ofHotel = '(SELECT hotel_id FROM staff WHERE id = $1)';

test.each<[string, string, (me: any) => boolean]>([
  ['staff', 'UPDATE staff SET is_active = $2 WHERE id = $1', (me) => me.is_staff],
  ['users', `UPDATE users SET must_change_password = $2 ${ofAnn}`, (me) => me.must_change_password],
  ['hotels', `UPDATE hotels SET is_active = $2 WHERE id = ${ofHotel}`, (me) => me.is_staff],
  [
    'grants',
    `UPDATE grants SET expires_at = CASE WHEN NOT $2 THEN now() - interval '1 minute' END WHERE staff_id = $1`,
    (me) => me.roles.length > 0,
  ],
  [
    'navigation_items',
    `UPDATE navigation_items SET is_active = $2 WHERE hotel_id = ${ofHotel}`,
    (me) => me.allowed_navs.length > 0,
  ],
  [
    'roles',
    `UPDATE roles SET permissions = CASE WHEN $2 THEN '{chat.moderate.assigned}' ELSE '{}'::text[] END WHERE hotel_id = ${ofHotel}`,
    (me) => me.permissions.includes('chat.moderate.assigned'),
  ],
  [
    'platform_assignments',
    `WITH gone AS (DELETE FROM platform_assignments WHERE NOT $2)
     INSERT INTO platform_assignments SELECT s.user_id, r.id FROM staff s, platform_roles r WHERE s.id = $1 AND r.slug = 'support' AND $2`,
    (me) => me.platform_roles.length > 0,
  ],
  [
    'platform_roles',
    `UPDATE platform_roles SET permissions = CASE WHEN $2 THEN '{audit.read.all}' ELSE '{}'::text[] END
     WHERE id IN (SELECT role_id FROM platform_assignments JOIN staff USING (user_id) WHERE staff.id = $1)`,
    (me) => me.permissions.includes('audit.read.all'),
  ],
])('so is a change made to %s in SQL', async (table, statement, isOn) => {
  await ok(hotel.gm.patch(`/staff/${ann.id}/permissions`, { allowed_navs: ['home'] }));
  // Someone has to hold a platform role for a change to it to show.
  if (table === 'platform_roles') await world.addPlatformRole(ann, 'support');
  const change = async (on: boolean, round: number) => {
    if (on && table === 'staff') await signInWhileClosed(round);
    await sql.query(statement, [ann.id, on]);
  };
  expect(await staleRounds(SQL_ROUNDS, change, isOn)).toEqual([]);
});

test('so is a change in SQL that was still open when someone came to depend on it', async () => {
  const bob = await hotel.hire();
  await sql.query(`BEGIN; UPDATE platform_roles SET permissions = '{}' WHERE slug = 'operations'`);
  let isAssigned = false;
  const assigning = world.addPlatformRole(bob, 'operations').then(() => (isAssigned = true));
  const waiters = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  await waitUntil(async () => isAssigned || (await world.server.sql(waiters)).length > 0);
  await bob.me();
  await sql.query('COMMIT');
  await assigning;
  expect((await bob.me()).permissions.filter((code: string) => code.endsWith('.all'))).toEqual([]);
});

test('so is a TRUNCATE', async () => {
  expect((await reader(ann, 0).me()).roles).toEqual(['viewer']);
  await sql.query('TRUNCATE grants');
  expect((await reader(ann, 0).me()).roles).toEqual([]);
});

test('guesses spread over both count as one run', async () => {
  const { username, password } = await hotel.hire();
  const guess = (round: number, tried: string) =>
    outcome(writer(world.anonymous, round).post('/auth/login', { username, password: tried }));
  const answers = await Promise.all(Array.from({ length: 16 }, (_, round) => guess(round, 'not the password')));
  expect(answers.sort()).toEqual([...Array(10).fill('401 invalid_credentials'), ...Array(6).fill('429 throttled')]);
  expect([await guess(0, password), await guess(1, password)]).toEqual(['429 throttled', '429 throttled']);
});
