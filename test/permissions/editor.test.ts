import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { ALL_NAVS, inHours, type Member, type TestHotel, World } from '../support/world.js';
import {
  addNav,
  DENIED,
  deputy,
  edit,
  editorOf,
  grant,
  grantsOf,
  headOffice,
  LOCKOUT,
  navsOf,
  revoke,
  secondAdmin,
  setActive,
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

describe('who reaches the editor', () => {
  test('a super staff admin and a superuser do, and lower levels do not', async () => {
    const ann = await hotel.hire();
    for (const caller of [gm, world.root]) expect(await outcome(caller.get(editorOf(ann)))).toBe('200');
    for (const caller of [ann, await deputy(hotel)]) {
      expect(await outcome(caller.get(editorOf(ann)))).toBe(DENIED);
      expect(await outcome(edit(caller, ann, { allowed_navs: [] }))).toBe(DENIED);
    }
    expect(await navsOf(ann)).toEqual(['home', 'chat', 'attendance']);
  });

  test("another hotel's admin is refused, whichever hotel they name", async () => {
    const [ann, other] = [await hotel.hire(), await world.hotel()];
    expect(await outcome(other.gm.get(editorOf(ann)))).toBe('403 wrong_hotel');
    const patch = edit(other.gm, ann, { allowed_navs: [] }).set('x-hotel-slug', other.slug);
    expect(await outcome(patch)).toBe('403 wrong_hotel');
  });

  test('permission.manage opens it with no nav and no level', async () => {
    const clerk = await hotel.hire({ roles: [await hotel.role(['permission.manage'])], allowed_navs: ['chat'] });
    const ann = await hotel.hire({ roles: [] });
    expect((await ok(edit(clerk, ann, { allowed_navs: ['chat'] }))).assigned_navs).toEqual(['chat']);
  });

  test.each(['999999', '0', 'abc', '99999999999999'])('the staff id %s is not found', async (id) => {
    expect(await outcome(gm.get(`/staff/${id}/permissions`))).toBe('404 not_found');
  });
});

describe('replacing navs', () => {
  test('the set is replaced, in menu order, and the same token sees it at once', async () => {
    const ann = await hotel.hire();
    const answer = await ok(edit(gm, ann, { allowed_navs: ['bookings', 'stock_tracker', 'home', 'bookings'] }));
    const navs = ['home', 'stock_tracker', 'bookings'];
    expect(answer).toMatchObject({ staff_id: ann.id, allowed_navs: navs, assigned_navs: navs, roles: ['staff'] });
    expect(answer.changes).toMatchObject({
      gained: { navs: ['stock_tracker', 'bookings'] },
      lost: { navs: ['chat', 'attendance'] },
    });
    expect(await navsOf(ann)).toEqual(navs);
    expect((await grantsOf(gm, ann)).filter(({ value }) => value === 'bookings')).toHaveLength(1);
  });

  test('sending only the level keeps the navs and roles, and [] clears them', async () => {
    const ann = await hotel.hire();
    await ok(edit(gm, ann, { access_level: 'staff_admin' }));
    expect(await ann.me()).toMatchObject({
      access_level: 'staff_admin',
      allowed_navs: ['home', 'chat', 'attendance'],
      roles: ['staff'],
    });
    await ok(edit(gm, ann, { allowed_navs: [], roles: [] }));
    expect(await ann.me()).toMatchObject({ access_level: 'staff_admin', allowed_navs: [], roles: [] });
  });

  test('a nav or role that stays keeps its end date', async () => {
    const ann = await hotel.hire({ roles: [] });
    const expires_at = inHours(2);
    await ok(grant(gm, ann, 'nav', 'bookings', { expires_at }));
    await ok(grant(gm, ann, 'role', 'viewer', { expires_at }));
    await ok(edit(gm, ann, { allowed_navs: ['bookings', 'home'], roles: ['viewer'] }));
    expect(await grantsOf(gm, ann)).toMatchObject([
      { value: 'bookings', expires_at },
      { value: 'viewer', expires_at },
      { value: 'home', expires_at: null },
    ]);
  });

  test('grants that have not started, and those on a switched-off item, are left alone', async () => {
    const ann = await hotel.hire({ roles: [], allowed_navs: ['home', 'chat'] });
    await ok(grant(gm, ann, 'nav', 'bookings', { starts_at: inHours(1) }));
    await ok(switchNav(gm, hotel, 'chat', false));
    expect((await ok(edit(gm, ann, { allowed_navs: [] }))).assigned_navs).toEqual([]);
    expect(await grantsOf(gm, ann)).toMatchObject([
      { value: 'chat', status: 'dormant' },
      { value: 'bookings', status: 'scheduled' },
    ]);
    await ok(switchNav(gm, hotel, 'chat', true));
    expect(await navsOf(ann)).toEqual(['chat']);
  });

  test('naming a nav that starts later gives it now', async () => {
    const ann = await hotel.hire();
    await ok(grant(gm, ann, 'nav', 'bookings', { starts_at: inHours(1) }));
    await ok(edit(gm, ann, { allowed_navs: ['bookings'] }));
    expect(await navsOf(ann)).toEqual(['bookings']);
  });

  test('for a superuser and for inactive staff, what is stored differs from the payload', async () => {
    const [ann, sue] = [await hotel.hire({ allowed_navs: ['chat'] }), await hotel.hire({ allowed_navs: ['home'] })];
    await ok(setActive(gm, ann, false));
    await world.server.sql('UPDATE users SET is_superuser = true WHERE id = $1', [sue.userId]);
    expect(await ok(gm.get(editorOf(ann)))).toMatchObject({
      is_staff: false,
      access_level: null,
      allowed_navs: [],
      assigned_navs: ['chat'],
      assigned_access_level: 'regular_staff',
    });
    expect(await ok(gm.get(editorOf(sue)))).toMatchObject({ allowed_navs: ALL_NAVS, assigned_navs: ['home'] });
    expect(await outcome(edit(gm, sue, { allowed_navs: [] }))).toBe(DENIED);
    expect(await outcome(edit(world.root, sue, { allowed_navs: [] }))).toBe('200');
  });
});

describe('bad input', () => {
  test('each unknown, switched-off or foreign slug is named, and nothing else is applied', async () => {
    const ann = await hotel.hire();
    const foreign = await addNav(world.root, await world.hotel());
    await ok(switchNav(gm, hotel, 'bookings', false));
    const allowed_navs = ['home', 'stock-tracker', 'bookings', foreign];
    const { status, body } = await edit(gm, ann, { allowed_navs, access_level: 'staff_admin' });
    expect([status, body.error_code]).toEqual([400, 'invalid_navs']);
    expect(body.fields.allowed_navs).toEqual([
      expect.stringMatching(/"stock-tracker".*Did you mean "stock_tracker"/),
      expect.stringMatching(/"bookings" is switched off/),
      `"${foreign}" is not a module of this hotel.`,
    ]);
    expect(await ann.me()).toMatchObject({
      access_level: 'regular_staff',
      allowed_navs: ['home', 'chat', 'attendance'],
    });
  });

  test("another hotel's role is unknown here", async () => {
    const role = await (await world.hotel()).role(['stock.read']);
    expect(await outcome(edit(gm, await hotel.hire(), { roles: [role] }))).toBe('400 invalid_roles');
  });

  test.each([
    { allowed_navs: null },
    { allowed_navs: 'chat' },
    { allowed_navs: [1] },
    { allowed_navs: ['a\u0000'] },
    { access_level: 'owner' },
    { is_superuser: true },
    { hotel: 1 },
  ])('%j is a 400', async (body) => {
    expect((await edit(gm, await hotel.hire(), body)).status).toBe(400);
  });
});

describe('two people editing at once', () => {
  test('a stale ETag is 412, and the one that an edit returns is current', async () => {
    const ann = await hotel.hire();
    const loaded = (await gm.get(editorOf(ann))).headers.etag;
    const saved = await edit(gm, ann, { allowed_navs: ['chat', 'bookings'] })
      .set('if-match', loaded)
      .expect(200);
    expect((await gm.get(editorOf(ann))).headers.etag).toBe(saved.headers.etag);
    expect(await outcome(edit(gm, ann, { allowed_navs: [] }).set('if-match', loaded))).toBe('412 precondition_failed');
    expect(await navsOf(ann)).toEqual(['chat', 'bookings']);
    expect(await outcome(edit(gm, ann, { allowed_navs: [] }).set('if-match', `W/${saved.headers.etag}`))).toBe('200');
  });

  test('a grant given meanwhile makes the ETag stale, and a new phone number does not', async () => {
    const ann = await hotel.hire();
    const loaded = (await gm.get(editorOf(ann))).headers.etag;
    await ok(gm.patch(`/staff/${ann.id}`, { phone_number: '555 0100' }));
    expect((await edit(gm, ann, {}).set('if-match', loaded)).status).toBe(200);
    await ok(grant(gm, ann, 'permission', 'stock.reopen'));
    expect((await edit(gm, ann, {}).set('if-match', loaded)).status).toBe(412);
  });

  test('of two saves from the same ETag, one wins', async () => {
    const ann = await hotel.hire();
    const loaded = (await gm.get(editorOf(ann))).headers.etag;
    const saves = ['chat', 'home'].map((nav) => edit(gm, ann, { allowed_navs: [nav] }).set('if-match', loaded));
    expect((await Promise.all(saves.map(outcome))).sort()).toEqual(['200', '412 precondition_failed']);
  });
});

describe('dry runs and the record', () => {
  const entries = ({ id }: Member) =>
    world.server.sql("SELECT before, after FROM audit_entries WHERE action = 'access.change' AND target_id = $1", [id]);

  test('a dry run answers as the real edit does, and stores nothing', async () => {
    const ann = await hotel.hire();
    const body = { allowed_navs: ['bookings'], roles: ['reception'] };
    const before = await ann.me();
    const preview = await ok(gm.patch(`${editorOf(ann)}?dry_run=true`, body));
    expect(await ann.me()).toEqual(before);
    expect(await entries(ann)).toEqual([]);
    expect(preview.changes.gained).toEqual({ navs: ['bookings'], permissions: ['booking.manage.assigned'] });
    expect(await ok(edit(gm, ann, body))).toEqual(preview);
  });

  test('a dry run is refused as the real edit is', async () => {
    expect(await outcome(gm.patch(`${editorOf(gm)}?dry_run=true`, { allowed_navs: [] }))).toBe(LOCKOUT);
  });

  test('an edit is recorded with its before and after, and one that changes nothing is not', async () => {
    const ann = await hotel.hire({ allowed_navs: ['home'] });
    await ok(edit(gm, ann, { allowed_navs: ['chat'] }));
    await ok(edit(gm, ann, { allowed_navs: ['chat'] }));
    expect(await entries(ann)).toMatchObject([
      { before: { allowed_navs: ['home'] }, after: { allowed_navs: ['chat'] } },
    ]);
  });
});

describe('giving only what you hold', () => {
  test('a deputy gives the navs they hold and no other, and a super staff admin any', async () => {
    const [dee, ann] = [
      await deputy(hotel, 'permission.manage'),
      await hotel.hire({ allowed_navs: ['stock_tracker'] }),
    ];
    expect(await outcome(edit(dee, ann, { allowed_navs: ['stock_tracker', 'chat'] }))).toBe('200');
    expect(await outcome(edit(dee, ann, { allowed_navs: ['bookings'] }))).toBe(DENIED);
    const bare = await hotel.hire({ access_level: 'super_staff_admin', allowed_navs: [] });
    expect(await navsOf(bare)).toEqual([]);
    expect(await outcome(edit(bare, ann, { allowed_navs: ['bookings'] }))).toBe('200');
  });

  test('a nav held for a while cannot be given for good', async () => {
    const dee = await deputy(hotel, 'permission.manage');
    await ok(grant(gm, dee, 'nav', 'bookings', { expires_at: inHours(1) }));
    const { status, body } = await edit(dee, await hotel.hire(), { allowed_navs: ['bookings'] });
    expect([status, body.detail]).toEqual([403, expect.stringContaining('only until')]);
  });

  test('a role stronger than the caller goes neither to another nor to themselves', async () => {
    const [dee, ann] = [await deputy(hotel, 'permission.manage'), await hotel.hire()];
    expect(await outcome(edit(dee, ann, { roles: ['admin'] }))).toBe(DENIED);
    expect(await outcome(grant(dee, dee, 'role', 'admin'))).toBe(DENIED);
    expect(await outcome(edit(dee, ann, { roles: ['manager'] }))).toBe('200');
  });

  test('the options say beforehand what would be refused', async () => {
    const [dee, ann] = [await deputy(hotel, 'permission.manage'), await hotel.hire()];
    const options = await ok(dee.get(`${editorOf(ann)}/options`));
    const refused = (list) => list.filter(({ refusal }) => refusal !== null).map(({ slug }) => slug);
    expect(refused(options.navs)).toEqual(['stock_tracker', 'bookings']);
    expect(refused(options.roles)).toEqual(['admin']);
    expect(refused(options.levels)).toEqual(['staff_admin', 'super_staff_admin']);
  });
});

describe('not upward', () => {
  test.each([
    ['now', {}, true],
    ['from next week', { starts_at: inHours(168) }, true],
    ['while deactivated', {}, false],
  ])('someone who holds a permission that the caller lacks, %s, is out of reach', async (_, terms, isActive) => {
    const [dee, ann] = [await deputy(hotel, 'permission.manage'), await hotel.hire()];
    await ok(setActive(gm, ann, isActive));
    const given = await ok(grant(gm, ann, 'permission', 'stock.reopen', terms));
    expect(await outcome(edit(dee, ann, { allowed_navs: [] }))).toBe(DENIED);
    expect(await outcome(revoke(dee, given))).toBe(DENIED);
    await ok(revoke(gm, given));
    expect(await outcome(edit(dee, ann, { allowed_navs: [] }))).toBe('200');
  });

  test('a level above yours is out of reach even if you hold every permission', async () => {
    const dee = await hotel.hire({ access_level: 'staff_admin', roles: ['admin'] });
    const { status, body } = await edit(dee, gm, { roles: [] });
    expect([status, body.detail]).toEqual([403, expect.stringContaining('level is above yours')]);
  });
});

describe('editing yourself', () => {
  test('a super staff admin may take navs, but no role or permission', async () => {
    const spa = await addNav(gm, hotel);
    expect((await ok(edit(gm, gm, { allowed_navs: [...ALL_NAVS, spa] }))).allowed_navs).toContain(spa);
    expect(await outcome(edit(gm, gm, { roles: ['admin'] }))).toBe(DENIED);
    expect(await outcome(grant(gm, gm, 'permission', 'stock.reopen'))).toBe(DENIED);
  });

  test('head office with a job in the hotel gives others what it cannot take', async () => {
    const [hq, ann] = [await world.addPlatformRole(await hotel.hire(), 'platform_admin'), await hotel.hire()];
    for (const body of [{ access_level: 'super_staff_admin' }, { allowed_navs: ['bookings'] }]) {
      expect(await outcome(edit(hq, hq, body))).toBe(DENIED);
      expect(await outcome(edit(hq, ann, body))).toBe('200');
    }
  });

  test('the last of the two admin navs stays', async () => {
    expect(await outcome(edit(gm, gm, { allowed_navs: ['admin_settings'] }))).toBe('200');
    expect(await outcome(edit(gm, gm, { allowed_navs: ['home'] }))).toBe(LOCKOUT);
  });

  test('it cannot be swapped for one that runs out, either', async () => {
    await ok(edit(gm, gm, { allowed_navs: ['admin_settings'] }));
    await ok(grant(gm, gm, 'nav', 'staff_management', { expires_at: inHours(1) }));
    expect(await outcome(edit(gm, gm, { allowed_navs: ['staff_management'] }))).toBe(LOCKOUT);
  });

  test('nobody gives up their own right to manage access', async () => {
    expect(await outcome(edit(gm, gm, { access_level: 'staff_admin' }))).toBe(LOCKOUT);
    const dee = await deputy(hotel, 'permission.manage');
    expect(await outcome(edit(dee, dee, { roles: [] }))).toBe(LOCKOUT);
  });

  test('an admin who would keep that right through a role steps down only once there is another', async () => {
    await ok(edit(world.root, gm, { roles: ['admin'] }));
    const successor = await secondAdmin(hotel);
    await ok(setActive(gm, successor, false));
    expect(await outcome(edit(gm, gm, { access_level: 'staff_admin' }))).toBe(LOCKOUT);
    await ok(setActive(gm, successor, true));
    expect(await outcome(edit(gm, gm, { access_level: 'staff_admin' }))).toBe('200');
  });

  test('head office may remove the last admin, who is refused from the next request on', async () => {
    await ok(gm.get(editorOf(gm)));
    await ok(edit(await headOffice(world), gm, { access_level: 'regular_staff' }));
    expect(await outcome(gm.get(editorOf(gm)))).toBe(DENIED);
  });
});
