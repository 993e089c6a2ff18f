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

/** The call that makes a change, and the people whom its answer speaks for: an edit's does only for those it names. */
function callFor(each: Change, hotel: TestHotel, staff: Member[]) {
  const everyone = [hotel.gm, ...staff];
  switch (each.kind) {
    case 'editor': {
      const target = staff[each.target]!;
      return { method: 'patch', path: `/staff/${target.id}/permissions`, body: each.body, covers: [target] };
    }
    case 'bulk': {
      const covers = each.targets.map((index) => staff[index]!);
      const body = { ...each.body, staff_ids: covers.map(({ id }) => id) };
      return { method: 'post', path: `${hotel.path}/staff/bulk`, body, covers };
    }
    case 'role':
      return {
        method: 'patch',
        path: `${hotel.path}/roles/${each.slug}`,
        body: { permissions: each.permissions },
        covers: everyone,
      };
    case 'nav':
      return {
        method: 'patch',
        path: `${hotel.path}/navigation-items/${each.slug}`,
        body: { is_active: each.is_active },
        covers: everyone,
      };
  }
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
    const dumps = tables.map(
      (table) => `(SELECT json_agg(t ORDER BY id) FROM ${table} t WHERE hotel_id = $1) AS ${table}`,
    );
    return world.server.sql(`SELECT ${dumps.join(', ')}`, [id]);
  };
  const seen = new Set<string>();

  // The caller is the hotel's top admin, unless one of the random people is picked.
  const calls = fc.array(fc.tuple(fc.option(someone, { freq: 2 }), change), { minLength: 16, maxLength: 16 });
  const holds = fc.asyncProperty(hotelPlan, calls, async (plan, changes) => {
    const { hotel, staff } = await build(world, plan);
    for (const [index, each] of changes) {
      const caller = index === null ? hotel.gm : staff[index]!;
      const { method, path, body, covers } = callFor(each, hotel, staff);
      const rights = () => Promise.all(covers.map((member) => rightsOf(member, hotel)));
      const [before, rows] = [await rights(), await stored(hotel)];

      const preview = await caller.call(method, `${path}?dry_run=true`, body);
      expect(await stored(hotel)).toEqual(rows);
      const real = await caller.call(method, path, body);
      expect([preview.status, preview.body]).toEqual([real.status, real.body]);

      const made = (await rights())
        .map((after, at) => ({
          staff_id: covers[at]!.id,
          gained: beyond(after, before[at]!),
          lost: beyond(before[at]!, after),
        }))
        .filter(isSomething);
      const { affected, staff_id, changes: own } = preview.body;
      const foretold = preview.ok ? (affected ?? [{ staff_id, ...own }].filter(isSomething)) : [];
      const byId = (a: { staff_id: number }, b: { staff_id: number }) => a.staff_id - b.staff_id;
      expect(foretold.toSorted(byId)).toMatchObject(made.toSorted(byId));
      if (!real.ok || made.length > 0) seen.add(`${each.kind} ${real.ok ? 'made' : 'refused'}`);
    }
  });
  await fc.assert(holds, { seed: SEED, numRuns: 6, endOnFailure: true });
  expect([...seen].sort()).toEqual(
    ['bulk', 'editor', 'nav', 'role'].flatMap((kind) => [`${kind} made`, `${kind} refused`]),
  );
}, 600_000);
