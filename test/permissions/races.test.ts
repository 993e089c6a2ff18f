import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { RACE_ROUNDS } from '../support/soak.js';
import { type Member, type TestHotel, World } from '../support/world.js';
import { DENIED, edit, grant, LOCKOUT, navsOf, revoke, secondAdmin, setActive } from './calls.js';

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

async function activeAdmins({ id }: TestHotel) {
  const text = "SELECT id FROM staff WHERE hotel_id = $1 AND access_level = 'super_staff_admin' AND is_active";
  return (await world.server.sql(text, [id])).map((row) => row.id);
}

test.each<[string, (by: Member, target: Member) => ReturnType<typeof edit>]>([
  ['demote', (by, target) => edit(by, target, { access_level: 'regular_staff' })],
  ['deactivate', (by, target) => setActive(by, target, false)],
  ['delete', (by, target) => by.delete(`/staff/${target.id}`)],
])('when two admins %s each other at once, one succeeds and remains', async (_, remove) => {
  let survivor = gm;
  for (let round = 0; round < RACE_ROUNDS; round++) {
    const rival = await secondAdmin(hotel);
    const [first, second] = await Promise.all([remove(survivor, rival), remove(rival, survivor)]);
    expect([first, second].map(({ status }) => (status < 300 ? 'done' : status)).sort()).toEqual([403, 'done']);
    if (second.ok) survivor = rival;
    expect(await activeAdmins(hotel)).toEqual([survivor.id]);
  }
});

test('when the last two admins step down at once, one stays', async () => {
  const admins = [gm, await secondAdmin(hotel)];
  for (let round = 0; round < RACE_ROUNDS; round++) {
    for (const admin of admins)
      await ok(edit(world.root, admin, { access_level: 'super_staff_admin', roles: ['admin'] }));
    const outcomes = await Promise.all(
      admins.map((admin) => outcome(edit(admin, admin, { access_level: 'regular_staff' }))),
    );
    expect(outcomes.sort()).toEqual(['200', LOCKOUT]);
    expect(await activeAdmins(hotel)).toHaveLength(1);
  }
});

test('a role deleted while it is being assigned is either held or gone', async () => {
  const ann = await hotel.hire();
  for (let round = 0; round < RACE_ROUNDS; round++) {
    await ok(edit(gm, ann, { roles: [] }));
    const role = await hotel.role(['stock.reopen']);
    const assign = () => outcome(edit(gm, ann, { roles: [role] }));
    const remove = () => outcome(gm.delete(`${hotel.path}/roles/${role}`));
    const [assigned, removed] =
      round % 2 ? await Promise.all([assign(), remove()]) : (await Promise.all([remove(), assign()])).reverse();
    expect([
      ['200', '409 role_in_use', [role]],
      ['400 invalid_roles', '204', []],
    ]).toContainEqual([assigned, removed, (await ann.me()).roles]);
  }
});

test('nothing passed on outlives a grant that is revoked at the same moment', async () => {
  const [giver, ann] = [await hotel.hire(), await hotel.hire()];
  for (let round = 0; round < RACE_ROUNDS; round++) {
    const source = await ok(grant(gm, giver, 'nav', 'bookings', { can_grant_to_others: true }));
    const [passed] = await Promise.all([outcome(grant(giver, ann, 'nav', 'bookings')), ok(revoke(gm, source))]);
    expect(['201', DENIED]).toContain(passed);
    expect(await navsOf(ann)).not.toContain('bookings');
  }
});
