import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { inHours, type Member, type TestHotel, unique, World } from '../support/world.js';
import {
  addNav,
  column,
  DENIED,
  deputy,
  edit,
  grant,
  grantsOf,
  LOCKOUT,
  navsOf,
  permissionsOf,
  revoke,
  setActive,
  sleepUntil,
  switchNav,
} from './calls.js';

let world: World;
let hotel: TestHotel;
let gm: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  gm = hotel.gm;
});

const PASSABLE = { can_grant_to_others: true };
const bare = () => hotel.hire({ roles: [], allowed_navs: [] });

/** Regular staff who may pass one thing on. */
async function giverOf(kind: string, value: string, terms: object = {}) {
  const giver = await bare();
  return { giver, source: await ok(grant(gm, giver, kind, value, { ...PASSABLE, ...terms })) };
}

describe('direct grants', () => {
  test('a nav and a permission open a route together, and taking one away closes it', async () => {
    const ann = await bare();
    const open = () => outcome(ann.post(`${hotel.path}/departments`, { name: 'Bar', slug: unique('bar') }));
    const deed = await ok(grant(gm, ann, 'permission', 'department.manage', { reason: 'Covering for Dee' }));
    expect(deed).toMatchObject({ value: 'department.manage.assigned', granted_by: gm.username, status: 'active' });
    expect(await open()).toBe('403 nav_required');
    await ok(grant(gm, ann, 'nav', 'staff_management'));
    expect(await open()).toBe('201');
    expect(await outcome(revoke(gm, deed))).toBe('204');
    expect(await open()).toBe(DENIED);
  });

  test('a role with no permissions also leaves /me on time', async () => {
    const [ann, title] = [await hotel.hire({ roles: [] }), await hotel.role([])];
    const end = Date.now() + 4000;
    await ok(
      gm.post(`/staff/${ann.id}/grants`, { kind: 'role', value: title, expires_at: new Date(end).toISOString() }),
    );
    expect((await ann.me()).roles).toEqual([title]);
    await sleepUntil(end);
    expect((await ann.me()).roles).toEqual([]);
  });

  test('a grant begins and lapses on time, with nothing written in between', async () => {
    // On a machine too slow to look inside each span, the spans are doubled.
    for (let span = 700; ; span *= 2) {
      const ann = await bare();
      const start = Date.now() + span;
      const end = start + span;
      const dates = { starts_at: new Date(start).toISOString(), expires_at: new Date(end).toISOString() };
      await grant(gm, ann, 'nav', 'bookings', dates);
      const before = await navsOf(ann);
      if (Date.now() >= start) continue;
      await sleepUntil(start);
      const during = await navsOf(ann);
      if (Date.now() >= end) continue;
      await sleepUntil(end);
      expect([before, during, await navsOf(ann), await grantsOf(gm, ann)]).toEqual([[], ['bookings'], [], []]);
      return;
    }
  });

  test('a grant lasts no longer than its giver holds the thing', async () => {
    const [dee, ann] = [await deputy(hotel, 'permission.manage'), await bare()];
    const expires_at = inHours(2);
    await ok(grant(gm, dee, 'permission', 'stock.reopen', { expires_at }));
    const give = (terms: object) => outcome(grant(dee, ann, 'permission', 'stock.reopen', terms));
    expect([await give({}), await give({ expires_at: inHours(3) })]).toEqual([DENIED, DENIED]);
    expect(await give({ expires_at })).toBe('201');
  });

  test('what you will hold only later is not yet yours to give', async () => {
    const dee = await deputy(hotel, 'permission.manage');
    await ok(grant(gm, dee, 'nav', 'bookings', { starts_at: inHours(1) }));
    expect(await outcome(grant(dee, await bare(), 'nav', 'bookings'))).toBe(DENIED);
  });

  test('bad values and dates are a 400, and store nothing', async () => {
    const ann = await bare();
    const foreign = await addNav(world.root, await world.hotel());
    for (const [kind, value, terms] of [
      ['nav', foreign],
      ['role', 'nobody'],
      ['level', 'staff_admin'],
      ['permission', '*'],
      ['permission', 'stock.*'],
      ['permission', 'staff.transfer'],
      ['permission', 'stock.read.all'],
      ['nav', 'chat', { expires_at: inHours(-1) }],
      ['nav', 'chat', { starts_at: inHours(2), expires_at: inHours(1) }],
      ['nav', 'chat', { expires_at: '2999-01-01T09:00' }],
    ] as [string, string, object?][]) {
      expect([value, terms, (await grant(world.root, ann, kind, value, terms)).status]).toEqual([value, terms, 400]);
    }
    expect(await grantsOf(gm, ann)).toEqual([]);
  });

  test("staff see their own grants, and neither see nor touch a colleague's", async () => {
    const [ann, bob] = [await hotel.hire({ roles: [], allowed_navs: ['chat'] }), await bare()];
    const [own] = await grantsOf(ann, ann);
    expect(own.value).toBe('chat');
    expect(await outcome(bob.get(`/staff/${ann.id}/grants`))).toBe(DENIED);
    expect(await outcome(grant(ann, bob, 'nav', 'chat'))).toBe(DENIED);
    expect(await outcome(revoke(bob, own))).toBe(DENIED);
    expect(await outcome(revoke(gm, { ...own, staff_id: bob.id }))).toBe('404 not_found');
  });
});

describe('passing on', () => {
  test('the holder passes on that one grant, and takes back only what they gave', async () => {
    const { giver, source } = await giverOf('nav', 'bookings');
    await ok(grant(gm, giver, 'nav', 'home'));
    const ann = await bare();
    const fromAdmin = await ok(grant(gm, ann, 'nav', 'chat'));
    const passed = await ok(grant(giver, ann, 'nav', 'bookings'));
    expect(passed.passed_on_from).toBe(source.id);
    expect(await navsOf(ann)).toEqual(['chat', 'bookings']);
    expect(await outcome(grant(giver, ann, 'nav', 'home'))).toBe(DENIED);
    expect(await grantsOf(giver, ann)).toMatchObject([{ id: passed.id }]);
    expect(await outcome(revoke(giver, fromAdmin))).toBe(DENIED);
    expect(await outcome(revoke((await giverOf('nav', 'bookings')).giver, passed))).toBe(DENIED);
    await ok(revoke(giver, passed));
    expect(await navsOf(ann)).toEqual(['chat']);
  });

  test("it never reaches another hotel's staff, or the giver", async () => {
    const { giver } = await giverOf('nav', 'bookings');
    expect(await outcome(grant(giver, (await world.hotel()).gm, 'nav', 'bookings'))).toBe('403 wrong_hotel');
    expect(await outcome(grant(giver, giver, 'nav', 'bookings'))).toBe(DENIED);
  });

  test('it may go upward, also from someone who could have given it downward in their own right', async () => {
    const spa = await addNav(gm, hotel);
    const dee = await deputy(hotel, 'permission.manage');
    await ok(grant(gm, dee, 'nav', spa));
    const source = await ok(grant(gm, dee, 'nav', spa, PASSABLE));
    expect((await ok(grant(dee, await bare(), 'nav', spa))).passed_on_from).toBeNull();
    expect((await ok(grant(dee, gm, 'nav', spa))).passed_on_from).toBe(source.id);
  });

  test('what was passed on goes no further: not by grant, editor or role', async () => {
    const { giver } = await giverOf('role', 'admin');
    const [ann, bob] = [await hotel.hire({ roles: [], allowed_navs: ['staff_management'] }), await bare()];
    expect(await outcome(grant(giver, ann, 'role', 'admin', PASSABLE))).toBe(DENIED);
    await ok(grant(giver, ann, 'role', 'admin'));
    expect(await permissionsOf(ann)).toContain('permission.manage.assigned');
    expect(await outcome(grant(ann, bob, 'permission', 'stock.reopen'))).toBe(DENIED);
    expect(await outcome(edit(ann, bob, { roles: ['admin'] }))).toBe(DENIED);
    expect(await outcome(ann.patch(`${hotel.path}/roles/porter`, { permissions: ['stock.reopen'] }))).toBe(DENIED);
  });

  test("it ends no later than the giver's", async () => {
    const expires_at = inHours(2);
    const { giver } = await giverOf('permission', 'stock.reopen', { expires_at });
    const ann = await bare();
    expect(await outcome(grant(giver, ann, 'permission', 'stock.reopen', { expires_at: inHours(3) }))).toBe(DENIED);
    expect((await ok(grant(giver, ann, 'permission', 'stock.reopen'))).expires_at).toBe(expires_at);
  });

  test('a grant that has not begun cannot be passed on yet', async () => {
    const { giver } = await giverOf('nav', 'bookings', { starts_at: inHours(1) });
    expect(await outcome(grant(giver, await bare(), 'nav', 'bookings'))).toBe(DENIED);
  });

  test.each<[string, (source) => PromiseLike<unknown>]>([
    ['is revoked', (source) => ok(revoke(gm, source))],
    ['is dropped in the editor', ({ staff_id }) => ok(edit(gm, { id: staff_id }, { allowed_navs: [] }))],
    ['goes with their job', ({ staff_id }) => ok(gm.delete(`/staff/${staff_id}`))],
    [
      'lapses',
      ({ id }) => world.server.sql("UPDATE grants SET expires_at = now() - interval '1 minute' WHERE id = $1", [id]),
    ],
  ])("it ends when the giver's %s", async (_, end) => {
    const { giver, source } = await giverOf('nav', 'bookings');
    const ann = await bare();
    await ok(grant(giver, ann, 'nav', 'bookings'));
    expect(await navsOf(ann)).toEqual(['bookings']);
    await end(source);
    expect(await navsOf(ann)).toEqual([]);
  });

  test('it sleeps while the giver is deactivated, and the staff filter agrees', async () => {
    const { giver } = await giverOf('role', 'viewer');
    const ann = await bare();
    await ok(grant(giver, ann, 'role', 'viewer'));
    const seen = async () => [
      (await ann.me()).roles,
      column(await ok(gm.get('/staff?role=viewer&is_active=true')), 'id').includes(ann.id),
    ];
    expect(await seen()).toEqual([['viewer'], true]);
    await ok(setActive(gm, giver, false));
    expect(await seen()).toEqual([[], false]);
    await ok(setActive(gm, giver, true));
    expect(await seen()).toEqual([['viewer'], true]);
  });

  test('it can be taken back while the module is switched off', async () => {
    const { giver } = await giverOf('nav', 'bookings');
    const passed = await ok(grant(giver, await bare(), 'nav', 'bookings'));
    await ok(switchNav(gm, hotel, 'bookings', false));
    expect(await outcome(revoke(giver, passed))).toBe('204');
  });

  test('the receiver cannot lock themselves out by changing the giver', async () => {
    const { giver, source } = await giverOf('role', 'admin');
    const dee = await deputy(hotel);
    await ok(grant(giver, dee, 'role', 'admin'));
    expect(await outcome(revoke(dee, source))).toBe(LOCKOUT);
    expect(await outcome(setActive(dee, giver, false))).toBe(LOCKOUT);
    expect(await outcome(dee.delete(`/staff/${giver.id}`))).toBe(LOCKOUT);
    expect(await outcome(edit(dee, giver, { allowed_navs: ['chat'] }))).toBe('200');
  });

  test('nor wake their own access by reactivating the giver', async () => {
    const { giver } = await giverOf('nav', 'bookings');
    const dee = await deputy(hotel);
    await ok(grant(giver, dee, 'nav', 'bookings'));
    await ok(setActive(gm, giver, false));
    expect(await outcome(setActive(dee, giver, true))).toBe(DENIED);
    expect(await outcome(setActive(await deputy(hotel), giver, true))).toBe('200');
  });
});
