import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ok } from '../support/client.js';
import { ALL_NAVS, World, type Member, type TestHotel } from '../support/world.js';
import { build, CODES, hotelPlan, LEVELS, ROLES, SEED, STAFF_COUNT, SWITCHABLE_NAVS } from './random-hotel.js';

type Rights = Record<'navs' | 'permissions', string[]>;
type Changes = Record<'gained' | 'lost', Rights>;

const someone = fc.nat(STAFF_COUNT - 1);
const few = (values: string[]) => fc.subarray(values, { maxLength: 1 });
const change = fc.oneof(
  fc.record({
    kind: fc.constant('editor' as const),
    target: someone,
    body: fc.record(
      { allowed_navs: fc.subarray(ALL_NAVS), roles: fc.subarray(ROLES), access_level: fc.constantFrom(...LEVELS) },
      { requiredKeys: [] },
    ),
  }),
  fc.record({
    kind: fc.constant('bulk' as const),
    targets: fc.uniqueArray(someone, { minLength: 1 }),
    body: fc.record({
      add_navs: few(ALL_NAVS),
      remove_navs: few(ALL_NAVS),
      add_roles: few(ROLES),
      remove_roles: few(ROLES),
    }),
  }),
  fc.record({ kind: fc.constant('role' as const), slug: fc.constantFrom(...ROLES), permissions: fc.subarray(CODES) }),
  fc.record({ kind: fc.constant('nav' as const), slug: fc.constantFrom(...SWITCHABLE_NAVS), is_active: fc.boolean() }),
);
type Change = typeof change extends fc.Arbitrary<infer T> ? T : never;

function callFor(each: Change, hotel: TestHotel, staff: Member[]) {
  switch (each.kind) {
    case 'editor':
      return { method: 'patch', path: `/staff/${staff[each.target]!.id}/permissions`, body: each.body };
    case 'bulk': {
      const body = { ...each.body, staff_ids: each.targets.map((index) => staff[index]!.id) };
      return { method: 'post', path: `${hotel.path}/staff/bulk`, body };
    }
    case 'role':
      return { method: 'patch', path: `${hotel.path}/roles/${each.slug}`, body: { permissions: each.permissions } };
    case 'nav':
      return {
        method: 'patch',
        path: `${hotel.path}/navigation-items/${each.slug}`,
        body: { is_active: each.is_active },
      };
  }
}

/** Chance seldom takes away just what was passed on, so the first person passes a new nav to all who can be given it. */
async function passAround(world: World, hotel: TestHotel, [giver, ...others]: Member[]): Promise<string[]> {
  const spa = { kind: 'nav', value: 'spa' };
  await ok(world.root.post(`${hotel.path}/navigation-items`, { name: 'Spa', slug: spa.value }));
  await ok(world.root.post(`/staff/${giver!.id}/grants`, { ...spa, can_grant_to_others: true }));
  for (const { id } of others) await giver!.post(`/staff/${id}/grants`, spa);
  return [spa.value];
}

async function rightsOf(member: Member, hotel: TestHotel): Promise<Rights> {
  const { allowed_navs, permissions } = await ok(member.get('/me').set('x-hotel-slug', hotel.slug));
  return { navs: allowed_navs, permissions };
}

const beyond = (a: Rights, b: Rights): Rights => ({
  navs: a.navs.filter((each) => !b.navs.includes(each)),
  permissions: a.permissions.filter((each) => !b.permissions.includes(each)),
});
const isSomething = ({ gained, lost }: Changes) => [gained, lost].some((side) => Object.values(side).flat().length > 0);

test('a preview stores nothing, and equals the difference or the refusal that the real call then makes', async () => {
  const world = await World.start();
  const stored = async ({ id }: TestHotel) => {
    const tables = ['staff', 'grants', 'roles', 'navigation_items', 'audit_entries'];
    // A caller whom the guard turns away is recorded, preview or not.
    const notRefusal = `to_jsonb(t) ->> 'action' IS DISTINCT FROM 'request.refuse'`;
    const dumps = tables.map(
      (table) => `(SELECT json_agg(t ORDER BY id) FROM ${table} t WHERE hotel_id = $1 AND ${notRefusal}) AS ${table}`,
    );
    return world.server.sql(`SELECT ${dumps.join(', ')}`, [id]);
  };
  const seen = new Set<string>();

  // The caller is the hotel's top admin, unless one of the random people is picked.
  const calls = fc.array(fc.tuple(fc.option(someone, { freq: 2 }), change), { minLength: 16, maxLength: 16 });
  const holds = fc.asyncProperty(hotelPlan, calls, async (plan, changes) => {
    const { hotel, staff } = await build(world, plan);
    const everyone = [hotel.gm, ...staff];
    const lent = await passAround(world, hotel, staff);
    const recall: Change = {
      kind: 'bulk',
      targets: [0, 1],
      body: { add_navs: [], remove_navs: lent, add_roles: [], remove_roles: [] },
    };
    for (const [index, each] of changes.toSpliced(3, 0, [null, recall])) {
      const caller = index === null ? hotel.gm : staff[index]!;
      const { method, path, body } = callFor(each, hotel, staff);
      const rights = () => Promise.all(everyone.map((member) => rightsOf(member, hotel)));
      const [before, rows] = [await rights(), await stored(hotel)];

      const preview = await caller.call(method, `${path}?dry_run=true`, body);
      expect(await stored(hotel)).toEqual(rows);
      const real = await caller.call(method, path, body);
      expect([preview.status, preview.body]).toEqual([real.status, real.body]);

      const made = (await rights())
        .map((after, at) => ({
          staff_id: everyone[at]!.id,
          gained: beyond(after, before[at]!),
          lost: beyond(before[at]!, after),
        }))
        .filter(isSomething);
      const { affected, staff_id, changes: own } = preview.body;
      const foretold = preview.ok ? affected : [];
      const byId = (a: { staff_id: number }, b: { staff_id: number }) => a.staff_id - b.staff_id;
      expect(foretold.toSorted(byId)).toMatchObject(made.toSorted(byId));
      if (own)
        expect(made.filter((one) => one.staff_id === staff_id)).toEqual([{ staff_id, ...own }].filter(isSomething));
      const named = each.kind === 'bulk' && each.targets.map((at) => staff[at]!.id);
      if (named && made.some((one) => !named.includes(one.staff_id))) seen.add('bulk reached a receiver');
      if (!real.ok || made.length > 0) seen.add(`${each.kind} ${real.ok ? 'made' : 'refused'}`);
    }
  });
  await fc.assert(holds, { seed: SEED, numRuns: 6, endOnFailure: true });
  expect([...seen].sort()).toEqual(
    [
      ...['bulk', 'editor', 'nav', 'role'].flatMap((kind) => [`${kind} made`, `${kind} refused`]),
      'bulk reached a receiver',
    ].sort(),
  );
}, 600_000);
