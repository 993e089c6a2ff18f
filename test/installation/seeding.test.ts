import { beforeAll, expect, test } from '@jest/globals';
import { ok } from '../support/client.js';
import { ALL_NAVS, World } from '../support/world.js';

let world: World;

beforeAll(async () => {
  world = await World.start({ args: ['--demo'] });
});

const seed = (slug: string, admin: string) =>
  world.server.cli('seed', '--name', 'Harbour View', '--slug', slug, '--admin', admin);
const signInAsPrinted = (output: string, username: string) =>
  world.signIn(username, new RegExp(`^ +${username} +(\\S+)`, 'm').exec(output)![1]!);

async function everythingStored() {
  const tables = ['hotels', 'users', 'staff', 'grants', 'roles', 'navigation_items', 'audit_entries'];
  return Promise.all(tables.map((table) => world.server.sql(`SELECT * FROM ${table} ORDER BY id`)));
}

test('a seeded hotel has its defaults and an admin, and seeding it again undoes nothing', async () => {
  const gm = await signInAsPrinted((await seed('harbour-view', 'gm')).stdout, 'gm');
  expect(await gm.me()).toMatchObject({
    hotel_slug: 'harbour-view',
    access_level: 'super_staff_admin',
    allowed_navs: ALL_NAVS,
    must_change_password: true,
  });
  const roles = (await ok(gm.get('/hotels/harbour-view/roles'))).results.map(({ slug }: any) => slug);
  expect(roles).toEqual([
    'admin',
    'manager',
    'viewer',
    'staff',
    'reception',
    'kitchen',
    'maintenance',
    'porter',
    'housekeeping',
  ]);

  await ok(gm.patch('/hotels/harbour-view', { name: 'Renamed' }));
  await ok(gm.delete('/hotels/harbour-view/roles/porter'));
  await ok(gm.patch('/hotels/harbour-view/roles/manager', { permissions: [] }));
  await ok(gm.delete('/hotels/harbour-view/navigation-items/chat'));
  await ok(gm.patch(`/staff/${gm.id}/permissions`, { allowed_navs: ['admin_settings'] }));
  const customised = await everythingStored();
  expect(await seed('harbour-view', 'GM')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('already exists'),
  });
  expect(await everythingStored()).toEqual(customised);
});

test.each(['seaside_gm', 'admin'])(
  "the name %s, which is someone else's, is refused and nothing is stored",
  async (admin) => {
    const before = await everythingStored();
    expect(await seed('old-mill', admin)).toMatchObject({ code: 1, stderr: expect.stringContaining(`"${admin}"`) });
    expect(await everythingStored()).toEqual(before);
  },
);

test('the demo has two hotels with staff of every level, whose printed logins work', async () => {
  const standings = [];
  for (const username of ['seaside_gm', 'seaside_duty', 'seaside_desk', 'lodge_gm', 'lodge_duty', 'lodge_bar']) {
    const { hotel_slug, access_level } = await (await signInAsPrinted(world.server.output(), username)).me();
    standings.push(`${hotel_slug} ${access_level}`);
  }
  const levels = ['super_staff_admin', 'staff_admin', 'regular_staff'];
  expect(standings).toEqual(
    ['sample-seaside', 'sample-lodge'].flatMap((slug) => levels.map((level) => `${slug} ${level}`)),
  );
});
