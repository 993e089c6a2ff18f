import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { Pep, question } from '../integrations/authzen/pep.js';
import { column } from '../permissions/calls.js';
import { ok } from '../support/client.js';
import { type Member, type TestHotel, World } from '../support/world.js';
import { enrolFactor, tryLogin } from './helpers.js';

let world: World;
let hotel: TestHotel;
let ann: Member;
let pep: Pep;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  ann = await hotel.hire({ roles: ['kitchen'] });
  pep = await Pep.of(hotel);
});

const requireFactor = ({ path }: TestHotel) =>
  ok(world.root.patch(`${path}/access-config`, { otp_required_from: 'regular_staff' }));
const NOTHING = { must_enrol_second_factor: true, allowed_navs: [], navigation_items: [], permissions: [] };
const whoReadsStock = async () =>
  column(await ok(pep.ask('search/subject', { ...question('', 'stock.read'), subject: { type: 'user' } })), 'id');

test.each(['this hotel', 'their other hotel'])(
  'while %s waits for a second factor, no answer lets them in',
  async (which) => {
    const other = await world.hotel();
    await world.addJob(ann, other);
    const before = await ann.me();
    expect(await whoReadsStock()).toContain(ann.username);
    await requireFactor(which === 'this hotel' ? hotel : other);

    expect(await ann.me()).toMatchObject({ ...NOTHING, hotel_slug: hotel.slug });
    expect(await ok(tryLogin(world, ann))).toMatchObject(NOTHING);
    expect(await ok(pep.ask('evaluation', question(ann.username, 'stock.read')))).toMatchObject({
      decision: false,
      context: { code: 'otp_enrolment_required', reason: expect.stringContaining('second factor') },
    });
    expect((await ok(pep.ask('search/action', question(ann.username, 'stock.read')))).results).toEqual([]);
    expect((await ok(pep.ask('search/resource', question(ann.username, 'nav.open')))).results).toEqual([]);
    expect(await whoReadsStock()).not.toContain(ann.username);

    await enrolFactor(ann);
    expect(await ann.me()).toEqual({ ...before, has_second_factor: true });
    expect(await pep.may(ann.username, 'stock.read')).toBe(true);
  },
);

test('an admin still sees what they hold, and why they cannot use it yet', async () => {
  await requireFactor(hotel);
  expect((await ok(world.root.get(`/staff/${ann.id}/permissions`))).allowed_navs).toContain('stock_tracker');
  expect(await ok(world.root.get(`/staff/${ann.id}/explain?nav=stock_tracker`))).toMatchObject({
    allowed: true,
    must_enrol_second_factor: true,
  });
});

test("another hotel's key does not learn that a stranger must enrol", async () => {
  const stranger = await Pep.of(await world.hotel());
  await requireFactor(hotel);
  const { context } = await ok(stranger.ask('evaluation', question(ann.username, 'stock.read')));
  expect(context.code).toBe('staff_required');
});

test('a superuser who must enrol is not shown as one, since clients read that as every permission', async () => {
  await world.server.sql('UPDATE users SET is_superuser = true WHERE id = $1', [ann.userId]);
  await requireFactor(hotel);
  expect(await ann.me()).toMatchObject({ ...NOTHING, is_superuser: false });
  expect(await pep.may(ann.username, 'stock.read')).toBe(false);
});
