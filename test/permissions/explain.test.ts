import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { Desk, setPin } from '../auth/helpers.js';
import { ok, outcome } from '../support/client.js';
import { inHours, World, type Member, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
});

const why = (member: Member, query: string) => ok(hotel.gm.get(`/staff/${member.id}/explain?${query}`));
const grant = (member: Member, body: object, giver = hotel.gm) => ok(giver.post(`/staff/${member.id}/grants`, body));

describe('explain at a terminal', () => {
  const atDesk = async (member: Member) => (await Desk.enrol(hotel.gm, hotel.path)).switchTo(await setPin(member));

  test('tells people what they lack there, where head office roles count for nothing', async () => {
    const ann = await world.addPlatformRole(await hotel.hire(), 'support');
    const path = `/staff/${ann.id}/explain?permission=booking.read`;
    expect(await ok(ann.get(path))).toMatchObject({ allowed: true });
    const desk = await atDesk(ann);
    expect(await outcome(desk.get(`${hotel.path}/bookings`))).toBe('403 nav_required');
    expect(await ok(desk.get(path))).toMatchObject({ allowed: false, reasons: [{ kind: 'nav', name: 'bookings' }] });
  });

  test('sends an admin to their password, and says nothing of anyone else', async () => {
    const [ann, desk] = [await hotel.hire(), await atDesk(hotel.gm)];
    for (const query of ['permission=audit.read', 'nav=admin_settings']) {
      expect(await ok(desk.get(`/staff/${hotel.gm.id}/explain?${query}`))).toMatchObject({
        allowed: false,
        reasons: [{ status: 'switched_off', text: expect.stringContaining('PIN') }],
      });
    }
    expect(await outcome(desk.get(`/staff/${ann.id}/explain?nav=chat`))).toBe('403 permission_denied');
  });
});

describe('explain', () => {
  test('names every source of a permission, and of the nav that it needs', async () => {
    const ann = await hotel.hire({ access_level: 'staff_admin', roles: ['manager'] });
    const expires_at = inHours(5);
    const { id } = await grant(ann, { kind: 'permission', value: 'stock.manage', expires_at });
    await world.addPlatformRole(ann, 'support');

    const answer = await why(ann, 'permission=stock.manage');
    expect(answer).toMatchObject({
      allowed: true,
      scope: 'assigned',
      reasons: [
        { kind: 'permission', source: 'level', level: 'staff_admin' },
        { kind: 'permission', source: 'role', role: 'manager', granted_by: 'admin', expires_at: null },
        { kind: 'permission', source: 'grant', grant_id: id, granted_by: hotel.gm.username, expires_at },
        { kind: 'nav', name: 'stock_tracker', source: 'grant' },
      ],
    });
    expect(answer.reasons[2].text).toBe(
      `A direct grant, given by ${hotel.gm.username}, gives the permission "Manage items and close periods" (stock.manage) until ${expires_at}.`,
    );
    expect(await why(ann, 'permission=stock.manage.assigned')).toEqual(answer);
    expect((await why(ann, 'permission=audit.read')).reasons).toMatchObject([
      { source: 'platform_role', role: 'support', scope: 'all' },
    ]);
  });

  test('a refusal lists just what is missing', async () => {
    const ann = await hotel.hire();
    expect(await why(ann, 'permission=stock.read')).toMatchObject({
      allowed: false,
      reasons: [{ kind: 'nav', name: 'stock_tracker', status: 'missing' }],
    });
    expect((await why(ann, 'permission=chat.moderate')).reasons).toMatchObject([{ name: 'chat.moderate' }]);
    expect((await why(ann, 'permission=stock.manage')).reasons).toMatchObject([
      { kind: 'nav' },
      { kind: 'permission' },
    ]);
    expect(await why(ann, 'permission=attendance.read')).toMatchObject({ allowed: true, scope: 'own' });
    expect((await why(ann, 'permission=attendance.read.assigned')).reasons[0].text).toContain('wider scope');
  });

  test('says when something is scheduled, dormant or switched off', async () => {
    const [ann, giver] = [await hotel.hire(), await hotel.hire()];
    const starts_at = inHours(2);
    await grant(ann, { kind: 'nav', value: 'bookings', starts_at });
    expect((await why(ann, 'nav=bookings')).reasons).toMatchObject([{ status: 'scheduled', starts_at }]);

    await grant(giver, { kind: 'nav', value: 'stock_tracker', can_grant_to_others: true });
    await grant(ann, { kind: 'nav', value: 'stock_tracker' }, giver);
    await ok(hotel.gm.patch(`/staff/${giver.id}`, { is_active: false }));
    expect((await why(ann, 'nav=stock_tracker')).reasons).toMatchObject([
      { status: 'dormant', granted_by: giver.username },
    ]);
    expect((await why(giver, 'permission=stock.read')).reasons).toEqual([
      { kind: 'profile', name: null, status: 'switched_off', text: 'The staff profile is deactivated.' },
    ]);

    await ok(hotel.gm.patch(`${hotel.path}/navigation-items/chat`, { is_active: false }));
    expect((await why(ann, 'permission=chat.participate')).reasons).toMatchObject([
      { name: 'chat', status: 'switched_off' },
    ]);
  });

  test('people may ask about themselves, and only access managers about others', async () => {
    const [ann, boss] = [await hotel.hire(), await hotel.hire({ access_level: 'staff_admin' })];
    const stranger = (await world.hotel()).gm;
    const path = `/staff/${ann.id}/explain?nav=chat`;
    expect(await ok(ann.get(path))).toEqual(await ok(ann.get('/me/explain?nav=chat')));
    expect(await outcome(boss.get(path))).toBe('403 permission_denied');
    expect(await outcome(stranger.get(path))).toBe('403 wrong_hotel');
    expect(await outcome(world.anonymous.get(path))).toBe('401 not_authenticated');
  });

  test('superusers and head office ask with no staff id', async () => {
    const agent = await world.addPlatformRole(await world.userWithoutProfile(hotel), 'support');
    expect((await ok(world.root.get('/me/explain?permission=hotel.create'))).reasons).toMatchObject([
      { source: 'superuser' },
    ]);
    expect(await ok(agent.get('/me/explain?permission=booking.read'))).toMatchObject({ allowed: true, scope: 'all' });
    expect(await ok(agent.get('/me/explain?permission=booking.manage'))).toMatchObject({ allowed: false });
  });

  test("an outsider learns nothing of a hotel's modules", async () => {
    const outsider = await world.userWithoutProfile(hotel);
    const ask = async (slug: string) =>
      JSON.stringify(await ok(outsider.get(`/me/explain?nav=${slug}`).set('x-hotel-slug', hotel.slug)));
    expect((await ask('bookings')).replaceAll('bookings', 'casino')).toBe(await ask('casino'));
  });

  test.each([
    ['', 'either permission or nav'],
    ['permission=stock.read&nav=chat', 'either permission or nav'],
    ['permission=stock.eat', 'not a permission'],
    ['permission=stock.*', 'not a permission'],
    ['permission=stock.read.everywhere', 'not a permission'],
    ['nav=stock-tracker', 'Did you mean "stock_tracker"'],
    ['nav=chat&nav=home', 'nav must be'],
  ])('the question "%s" is refused', async (query, words) => {
    const { status, body } = await hotel.gm.get(`/me/explain?${query}`);
    expect([status, body.detail]).toEqual([400, expect.stringContaining(words)]);
  });
});

describe('who can', () => {
  test('lists staff by name, then head office, marked and with nothing but a username', async () => {
    await hotel.hire({ first_name: 'Zoe', roles: ['reception'] });
    await hotel.hire({ first_name: 'Abe', roles: ['reception'] });
    await hotel.hire({ first_name: 'Doorless', roles: ['reception'], allowed_navs: [] });
    const gone = await hotel.hire({ roles: ['reception'] });
    await ok(hotel.gm.patch(`/staff/${gone.id}`, { is_active: false }));
    const elsewhere = await world.hotel();
    const agent = await world.addPlatformRole(await elsewhere.hire({ first_name: 'Private' }), 'support');

    const { results } = await ok(hotel.gm.get(`${hotel.path}/who-can?permission=booking.read`));
    const ofKind = (kind: string) => results.filter((each: { kind: string }) => each.kind === kind);
    expect(ofKind('staff')).toMatchObject([{ name: hotel.gm.username }, { name: 'Abe' }, { name: 'Zoe' }]);
    expect(ofKind('superuser')).toMatchObject([{ username: 'admin', staff_id: null }]);
    expect(ofKind('platform')).toContainEqual({
      kind: 'platform',
      staff_id: null,
      username: agent.username,
      name: agent.username,
      scope: 'all',
      reasons: [expect.objectContaining({ role: 'support' })],
    });
    const writers = await ok(hotel.gm.get(`${hotel.path}/who-can?permission=booking.manage`));
    expect(writers.results.map((each: { kind: string }) => each.kind)).toEqual([
      'staff',
      'staff',
      'staff',
      'superuser',
    ]);
  });

  test('is paged, and closed to those who neither manage nor review access', async () => {
    const boss = await hotel.hire({ access_level: 'staff_admin' });
    const reviewer = await hotel.hire({
      roles: [await hotel.role(['review.manage'])],
      allowed_navs: ['staff_management'],
    });
    const path = `${hotel.path}/who-can?nav=chat&page_size=2`;
    expect(await ok(reviewer.get(path))).toMatchObject({ count: 3, next: expect.stringContaining('page=2') });
    expect((await ok(reviewer.get(`${path}&page=2`))).results).toMatchObject([{ username: 'admin' }]);
    expect(await outcome(boss.get(path))).toBe('403 permission_denied');
  });
});
