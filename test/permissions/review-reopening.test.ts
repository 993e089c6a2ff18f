import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { approve, askToJoin } from '../staff/registration/steps.js';
import { ok } from '../support/client.js';
import { inHours, World, type Member, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;
let ann: Member;
let review: string;

beforeAll(async () => {
  world = await World.start();
});
beforeEach(async () => {
  hotel = await world.hotel();
  ann = await hotel.hire();
  review = `${hotel.path}/access-reviews/${(await ok(hotel.gm.post(`${hotel.path}/access-reviews`))).id}`;
});

const [SOON, LATER, LAST] = [24, 48, 72].map(inHours);
const nav = { kind: 'nav', value: 'bookings' };
const role = (value: string) => ({ kind: 'role', value });
const permission = (value: string) => ({ kind: 'permission', value });

const grant = (terms: object, by = hotel.gm, to = ann) => ok(by.post(`/staff/${to.id}/grants`, terms));
const patch = (path: string, body: object) => ok(world.root.patch(path, body));
const switchNav = (is_active: boolean) => patch(`${hotel.path}/navigation-items/bookings`, { is_active });
const keep = () => ok(hotel.gm.post(`${review}/decisions`, { staff_ids: [ann.id], verdict: 'keep' }));
const isPending = async () =>
  (await ok(hotel.gm.get(`${review}/staff`))).results.find(({ username }) => username === ann.username).pending;

/** Sets the scene, and returns the change to make after the decision. */
type Story = () => Promise<() => Promise<unknown>>;

const replacing =
  (before: object, after: object): Story =>
  async () => {
    const { id } = await grant(before);
    return () => ok(hotel.gm.delete(`/staff/${ann.id}/grants/${id}`)).then(() => grant(after));
  };

const offAndOn =
  (path: () => string): Story =>
  async () =>
  () =>
    patch(path(), { is_active: false }).then(() => patch(path(), { is_active: true }));

async function passOn(): Promise<Member> {
  const giver = await hotel.hire();
  await grant({ ...nav, can_grant_to_others: true }, hotel.gm, giver);
  await grant(nav, giver);
  return giver;
}

const WIDER: Record<string, Story> = {
  'a timed nav made permanent': replacing({ ...nav, expires_at: SOON }, nav),
  'a timed nav extended': replacing({ ...nav, expires_at: SOON }, { ...nav, expires_at: LATER }),
  'a timed role made permanent': replacing({ ...role('reception'), expires_at: SOON }, role('reception')),
  'a timed role that adds nothing yet made permanent': replacing(
    { ...role('porter'), expires_at: SOON },
    role('porter'),
  ),
  'a timed permission replaced by a permanent role': replacing(
    { ...permission('booking.manage'), expires_at: SOON },
    role('reception'),
  ),
  'an earlier start': replacing({ ...nav, starts_at: LATER }, { ...nav, starts_at: SOON }),
  'a future role swapped': replacing({ ...role('viewer'), starts_at: SOON }, { ...role('manager'), starts_at: SOON }),
  'a wider scope': replacing(permission('attendance.read.own'), permission('attendance.read.assigned')),
  'a paused nav switched on': async () => {
    await grant({ ...nav, expires_at: LAST });
    await switchNav(false);
    return () => switchNav(true);
  },
  'a giver who returns': async () => {
    const giver = `/staff/${(await passOn()).id}`;
    await patch(giver, { is_active: false });
    return () => patch(giver, { is_active: true });
  },
  'a platform role': async () => () => world.addPlatformRole(ann, 'support'),
  'a job deactivated and reactivated': offAndOn(() => `/staff/${ann.id}`),
  'an account deactivated and reactivated': offAndOn(() => `/platform/users/${ann.userId}`),
  'a transfer out and back': async () => async () => {
    for (const { slug } of [await world.hotel(), hotel])
      await ok(world.root.post(`/staff/${ann.id}/transfer`, { hotel_slug: slug }));
  },
  'a deletion and a rehire': async () => async () => {
    await world.ownPassword(ann);
    await ok(hotel.gm.delete(`/staff/${ann.id}`));
    await ok(askToJoin(await world.signIn(ann.username, ann.password), hotel));
    await ok(approve(hotel, ann));
  },
};

/** What a report's row does not show, so that a decision which kept only the row cannot tell. */
const WIDER_UNSEEN: Record<string, Story> = {
  'a right to pass on': replacing(nav, { ...nav, can_grant_to_others: true }),
  'a passed-on grant joined by their own': async () => {
    await passOn();
    return () => grant(nav);
  },
  'a platform admin made superuser': async () => {
    await world.addPlatformRole(await world.ownPassword(ann), 'platform_admin');
    return () => patch(`/platform/users/${ann.userId}`, { is_superuser: true });
  },
  'a leaving date removed': async () => {
    await patch(`/staff/${ann.id}`, { ends_on: LAST!.slice(0, 10) });
    return () => patch(`/staff/${ann.id}`, { ends_on: null });
  },
  'a future role edited': async () => {
    const slug = await hotel.role(['stock.read']);
    await grant({ ...role(slug), starts_at: SOON });
    return () => patch(`${hotel.path}/roles/${slug}`, { permissions: ['stock.manage'] });
  },
};

const NO_WIDER: Record<string, Story> = {
  'a permanent nav given an end': replacing(nav, { ...nav, expires_at: SOON }),
  'a later start': replacing({ ...nav, starts_at: SOON }, { ...nav, starts_at: LATER }),
  'a right to pass on taken away': replacing({ ...nav, can_grant_to_others: true }, nav),
  'a role swapped for a smaller one': replacing(role('manager'), role('reception')),
  'a narrower scope': replacing(permission('attendance.read.assigned'), permission('attendance.read.own')),
  'a nav switched off': async () => {
    await grant(nav);
    return () => switchNav(false);
  },
  'a new name, beside grants of every sort': async () => {
    await world.addPlatformRole(ann, 'support');
    await passOn();
    await switchNav(false);
    await grant({ ...role('manager'), starts_at: SOON, expires_at: LAST });
    await grant({ ...permission('stock.reopen'), can_grant_to_others: true });
    await patch(`/staff/${ann.id}`, { is_active: false });
    await patch(`/staff/${ann.id}`, { is_active: true });
    return () => patch(`/staff/${ann.id}`, { first_name: 'Anna' });
  },
};

const dropSnapshots = () => world.server.sql(`UPDATE review_decisions SET seen = seen - 'entitlements'`);

describe.each([
  ['a decision to keep', { ...WIDER, ...WIDER_UNSEEN }, async () => undefined],
  ['one that stored only the row', WIDER, dropSnapshots],
])('%s', (_name, wider, age) => {
  async function isPendingAfter(story: Story): Promise<boolean> {
    const change = await story();
    await keep();
    await age();
    expect(await isPending()).toBe(false);
    await change();
    return isPending();
  }

  test.each(Object.entries(wider))('is reopened by %s, until it is made again', async (_change, story) => {
    expect(await isPendingAfter(story)).toBe(true);
    await keep();
    expect(await isPending()).toBe(false);
  });

  test.each(Object.entries(NO_WIDER))('stands after %s', async (_change, story) => {
    expect(await isPendingAfter(story)).toBe(false);
  });
});
