import { afterEach, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import pg from 'pg';
import type { Response } from 'supertest';
import { Directory } from '../../integrations/scim/directory.js';
import { ok, outcome } from '../../support/client.js';
import { waitUntil } from '../../support/wait.js';
import { ALL_NAVS, type Member, type TestHotel, unique, World } from '../../support/world.js';
import { csv, fault, staffNamed, upload } from './files.js';

let world: World;
let hotel: TestHotel;
let importer: Member;
let ann: Member;
let newcomer: string;
let holder: pg.Client;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  importer = await hotel.hire({ access_level: 'super_staff_admin', allowed_navs: ALL_NAVS });
  ann = await hotel.hire({ first_name: 'Ann' });
  newcomer = unique('newcomer');
  holder = new pg.Client(world.server.database.url);
  await holder.connect();
});

afterEach(() => holder.end());

const sql = (text: string, values?: unknown[]) => world.server.sql(text, values);
const isHeldUp = async () =>
  (await holder.query('SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))'))
    .rowCount;
const untilSomeoneIsUrgent = () =>
  waitUntil(
    async () =>
      (
        await sql(
          `SELECT FROM pg_locks JOIN pg_database d ON d.oid = database WHERE datname = current_database() AND classid = 102`,
        )
      ).length,
  );
const deactivate = ({ id }: Member) => hotel.gm.patch(`/staff/${id}`, { is_active: false });
const usersLike = async (start: string) =>
  (await sql('SELECT FROM users WHERE starts_with(username, $1)', [start])).length;
/** More than one batch. */
const crowd = () => Array.from({ length: 501 }, (_, n) => `${newcomer}-${n}`);

/** Stops the import as it writes the newcomer, whose name an open transaction has taken. */
async function whileHiring(file: string, change: () => Promise<unknown>, { query = {}, end = 'ROLLBACK' } = {}) {
  await holder.query('BEGIN');
  await holder.query('INSERT INTO users (username, username_key) VALUES ($1, $1)', [newcomer]);
  const answer = Promise.resolve(upload(importer, hotel, file, { query }));
  await waitUntil(isHeldUp);
  await change();
  await holder.query(end);
  return answer;
}

describe('while an import writes its new people', () => {
  const newcomerAndAnn = () => csv('username,first_name', `${newcomer},New`, `${ann.username},Anna`);

  async function expectNothingStored({ status }: Response, expected: number) {
    expect(status).toBe(expected);
    expect([await usersLike(newcomer), (await staffNamed(hotel, ann.username)).first_name]).toEqual([0, 'Ann']);
  }

  test('the hotel and head office go on, and its work is kept', async () => {
    const [bob, cara] = [await hotel.hire(), await hotel.hire()];
    let lastId = 0;
    const { body } = await whileHiring(newcomerAndAnn(), async () => {
      await ok(deactivate(bob));
      await ok(world.root.patch(`/platform/users/${cara.userId}`, { is_active: false }));
      await ok(world.root.post('/platform/roles', { name: unique('Role'), slug: unique('role'), permissions: [] }));
      await world.hotel();
      for (const { username, password } of [ann, importer]) await world.signIn(username, password);
      [{ lastId }] = await sql('SELECT last_value::int AS "lastId" FROM users_id_seq');
    });
    expect(body).toMatchObject({ created: 1, updated: 1 });
    // A second try would have drawn a later id.
    expect((await sql('SELECT id FROM users WHERE username = $1', [newcomer]))[0].id).toBeLessThan(lastId);
    expect((await staffNamed(hotel, bob.username)).is_active).toBe(false);
  });

  test.each<[string, number, () => PromiseLike<Response>]>([
    ['deactivated', 403, () => deactivate(importer)],
    [
      'deactivated by head office',
      401,
      () => world.root.patch(`/platform/users/${importer.userId}`, { is_active: false }),
    ],
    ['demoted', 403, () => hotel.gm.patch(`/staff/${importer.id}/permissions`, { access_level: 'regular_staff' })],
    ['signed out', 401, () => hotel.gm.post(`/staff/${importer.id}/sign-out`)],
  ])('an importer who is %s stores nothing', async (_what, status, change) => {
    await expectNothingStored(await whileHiring(newcomerAndAnn(), () => ok(change())), status);
  });

  test('an importer who is demoted, but may still import, gives no more than they now can', async () => {
    const file = csv('username,access_level', `${newcomer},super_staff_admin`);
    const demote = () => ok(hotel.gm.patch(`/staff/${importer.id}/permissions`, { access_level: 'staff_admin' }));
    const answer = await whileHiring(file, demote);
    expect(answer.body.errors).toMatchObject([{ row: 2 }]);
    await expectNothingStored(answer, 403);
  });

  test('a role that is edited is given as it now is', async () => {
    const role = await hotel.role([], { default_navs: ['home'] });
    const edit = () => ok(hotel.gm.patch(`${hotel.path}/roles/${role}`, { default_navs: ['chat'] }));
    const { body } = await whileHiring(csv('username,roles', `${newcomer},${role}`), edit);
    expect(body.rows[0].after.navs).toBe('chat');
  });

  test('a role that is deleted is a fault', async () => {
    const role = await hotel.role([]);
    const remove = () => ok(hotel.gm.delete(`${hotel.path}/roles/${role}`));
    const answer = await whileHiring(csv('username,roles', `${newcomer},${role}`), remove);
    expect(answer.body.errors).toMatchObject([{ row: 2, column: 'roles' }]);
    await expectNothingStored(answer, 400);
  });

  test('a role that it creates holds nobody up', async () => {
    const file = csv('username,roles', `${newcomer},Sommelier`);
    const bob = await hotel.hire();
    const { body } = await whileHiring(file, () => ok(deactivate(bob)), { query: { create_missing: true } });
    expect(body).toMatchObject({ created: 1, new_definitions: [{ kind: 'role' }] });
  });

  test("a row's person who is deactivated stays so", async () => {
    await whileHiring(newcomerAndAnn(), () => ok(deactivate(ann)));
    expect(await staffNamed(hotel, ann.username)).toMatchObject({ first_name: 'Anna', is_active: false });
  });

  test.each(['78', '078'])('someone who is given the number 78 is the person of a row with %s', async (number) => {
    const file = csv('username,employee_number,first_name,last_name', `${newcomer},,,`, `,${number},Ann,Lee`);
    const giveNumber = () => ok(hotel.gm.patch(`/staff/${ann.id}`, { employee_number: '78' }));
    const { body } = await whileHiring(file, giveNumber);
    expect(body).toMatchObject({ created: 1, updated: 1 });
  });

  test('someone who comes back is missing from the file', async () => {
    await ok(deactivate(ann));
    const reactivate = () => ok(hotel.gm.patch(`/staff/${ann.id}`, { is_active: true }));
    const { body } = await whileHiring(csv('username', newcomer), reactivate, { query: { list_missing: true } });
    expect(body.missing.map(({ username }) => username)).toContain(ann.username);
  });

  test('a username that is taken is a fault in its row', async () => {
    const { body } = await whileHiring(newcomerAndAnn(), async () => {}, { end: 'COMMIT' });
    expect(body.errors).toEqual([fault(2, 'username', newcomer)]);
    expect((await staffNamed(hotel, ann.username)).first_name).toBe('Ann');
  });

  test('it gives way to a change that waits for one of its rows', async () => {
    const [first, ...others] = crowd();
    let hire!: Promise<string>;
    const file = csv(
      'username',
      first!,
      ...others.slice(0, 499),
      newcomer,
      ...others.slice(499),
      ...crowd().map((name) => `${name}b`),
    );
    const { body } = await whileHiring(file, async () => {
      hire = outcome(hotel.gm.post(`${hotel.path}/staff`, { username: first }));
      await waitUntil(
        async () =>
          (await sql(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`))
            .length === 2,
      );
    });
    expect([await hire, body.created]).toEqual(['201', 1002]);
  });
});

describe('a long change that has the lock gives way', () => {
  /** Stops the change as it comes to write its audit entries, and gives the actions in the order that they were stored. */
  async function whileFinishing(long: PromiseLike<Response>, urgent: () => PromiseLike<Response>) {
    const head = (await sql('SELECT max(id) AS id FROM audit_entries'))[0].id;
    await holder.query(`BEGIN; SELECT pg_advisory_xact_lock(4, ${hotel.id})`);
    const first = ok(long);
    await waitUntil(isHeldUp);
    const second = ok(urgent());
    await untilSomeoneIsUrgent();
    await holder.query('COMMIT');
    await Promise.all([first, second]);
    expect(await ok(hotel.gm.get(`${hotel.path}/audit/verify`))).toMatchObject({ valid: true });
    return (await sql('SELECT action FROM audit_entries WHERE id > $1 ORDER BY id', [head])).map(
      ({ action }) => action,
    );
  }

  test.each<[string, string, () => PromiseLike<Response>]>([
    ['a deactivation', 'staff.deactivate', () => deactivate(ann)],
    ['head office', 'user.deactivate', () => world.root.patch(`/platform/users/${ann.userId}`, { is_active: false })],
  ])('an import, to %s, and stores everything once', async (_whom, action, urgent) => {
    const bob = await hotel.hire();
    const file = csv('username,first_name', `${bob.username},Bob`, ...crowd().map((name) => `${name},New`));
    const actions = await whileFinishing(upload(importer, hotel, file), urgent);
    expect(actions[0]).toBe(action);
    expect(['staff.create', 'staff.update'].map((one) => actions.filter((each) => each === one).length)).toEqual([
      501, 1,
    ]);
    expect(await usersLike(newcomer)).toBe(501);
  });

  test('an import that has created a role, to a shared role, which moves the same version', async () => {
    const file = csv('username,roles', ...crowd().map((name) => `${name},Sommelier`));
    const actions = await whileFinishing(upload(importer, hotel, file, { query: { create_missing: true } }), () =>
      world.root.post('/platform/hotel-roles', { name: unique('Role'), slug: unique('role'), permissions: [] }),
    );
    expect(actions.slice(0, actions.indexOf('staff.create'))).toContain('shared_role.create');
    expect(await usersLike(newcomer)).toBe(501);
  });

  test("an import, to a directory's leaver", async () => {
    const directory = await Directory.connect(world.root, [hotel]);
    await directory.map([{ group: 'Everyone', hotel: hotel.slug, roles: ['staff'] }]);
    const leaver = await directory.user();
    await directory.group('Everyone', leaver);
    const actions = await whileFinishing(upload(importer, hotel, csv('username', ...crowd())), () =>
      directory.change(`/Users/${leaver.id}`, { op: 'Replace', path: 'active', value: false }),
    );
    expect(actions.slice(0, actions.indexOf('staff.create'))).toContain('staff.deactivate');
  });

  test('but not for ever', async () => {
    await holder.query('SELECT pg_advisory_lock_shared(102, $1)', [hotel.id]);
    expect(await ok(upload(importer, hotel, csv('username', ...crowd())))).toMatchObject({ created: 501 });
  });

  test('a bulk change, to a deactivation', async () => {
    await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Crowd', slug: 'crowd' }));
    await ok(upload(importer, hotel, csv('username,department', ...crowd().map((name) => `${name},crowd`))));
    const bulk = importer.post(`${hotel.path}/staff/bulk`, { department: 'crowd', add_navs: ['bookings'] });
    const actions = await whileFinishing(bulk, () => deactivate(ann));
    expect([actions[0], actions.length]).toEqual(['staff.deactivate', 502]);
  });
});
