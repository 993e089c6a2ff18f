import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok } from '../support/client.js';
import { World, type Member, type TestHotel } from '../support/world.js';

const BOOKINGS = { kind: 'nav', value: 'bookings' };

let world: World;
let hotel: TestHotel;
let ann: Member;
let bob: Member;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  [ann, bob] = [await hotel.hire(), await hotel.hire()];
  await ok(hotel.gm.post(`/staff/${ann.id}/grants`, { ...BOOKINGS, can_grant_to_others: true }));
  await ok(ann.post(`/staff/${bob.id}/grants`, BOOKINGS));
});

/** Previews a call and makes it. Gives what both said of Bob. */
async function aboutBob(method: string, path: string, body?: object) {
  const preview = await ok(hotel.gm.call(method, `${path}?dry_run=true`, body));
  expect(await ok(hotel.gm.call(method, path, body))).toEqual(preview);
  return preview.affected.filter(({ staff_id }: { staff_id: number }) => staff_id === bob.id);
}

async function undoPath(action: string): Promise<string> {
  const [{ id }] = await world.server.sql(
    'SELECT id FROM audit_entries WHERE hotel_id = $1 AND target_id = $2 AND action = $3 ORDER BY id DESC',
    [hotel.id, ann.id, action],
  );
  return `${hotel.path}/audit/${id}/undo`;
}

const LOSES_IT = [{ lost: { navs: ['bookings'] } }];

test('the editor names a receiver who loses what was passed on', async () => {
  expect(await aboutBob('patch', `/staff/${ann.id}/permissions`, { allowed_navs: [] })).toMatchObject(LOSES_IT);
  expect((await bob.me()).allowed_navs).not.toContain('bookings');
});

test('a receiver is not named while the source stays, or when they hold it anyway', async () => {
  const path = `/staff/${ann.id}/permissions`;
  expect(await aboutBob('patch', path, { allowed_navs: ['bookings'] })).toEqual([]);
  await ok(hotel.gm.post(`/staff/${bob.id}/grants`, BOOKINGS));
  expect(await aboutBob('patch', path, { allowed_navs: [] })).toEqual([]);
});

test("a review's revocation names the receiver", async () => {
  const { id } = await ok(hotel.gm.post(`${hotel.path}/access-reviews`));
  const body = { staff_ids: [ann.id], verdict: 'revoke' };
  expect(await aboutBob('post', `${hotel.path}/access-reviews/${id}/decisions`, body)).toMatchObject(LOSES_IT);
});

test('undoing the grant names the receiver', async () => {
  expect(await aboutBob('post', await undoPath('access.change'))).toMatchObject(LOSES_IT);
});

test("undoing the giver's deactivation names the receiver, whose grant wakes", async () => {
  await ok(hotel.gm.patch(`/staff/${ann.id}`, { is_active: false }));
  expect(await aboutBob('post', await undoPath('staff.deactivate'))).toMatchObject([
    { gained: { navs: ['bookings'] } },
  ]);
  expect((await bob.me()).allowed_navs).toContain('bookings');
});
