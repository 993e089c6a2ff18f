import { beforeAll, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { ok } from '../../support/client.js';
import { inHours, unique, World } from '../../support/world.js';
import { exported, staffNamed, upload } from './files.js';

const ODD_NAMES = [
  '=1+1',
  '+SUM(A1)',
  '-2',
  '@cmd',
  'a;=b',
  'Smith, "Bob"',
  'two\nlines',
  "'t Hart",
  '(none)',
  '007',
  '#N/A',
  '1E+5',
  'Zoe\u0308',
  '李',
];

let world: World;

beforeAll(async () => {
  world = await World.start();
});

test('the export imports back unchanged for every kind of person, even by someone who could change few of them', async () => {
  const hotel = await world.hotel();
  const { root } = world;
  const add = (fields: object) => ok(root.post(`${hotel.path}/staff`, { username: unique('user'), ...fields }));
  for (const name of ODD_NAMES)
    await add({ username: unique(name.replace('\n', '')), first_name: name, last_name: name, phone_number: name });
  await add({ roles: [], allowed_navs: [] });
  await add({ roles: [await hotel.role([], { slug: 'none' })] });
  await ok(root.patch(`/staff/${(await add({ access_level: 'super_staff_admin' })).id}`, { is_active: false }));
  const timed = await add({ email: `${unique('Timed')}@Example.com` });
  await ok(root.post(`/staff/${timed.id}/grants`, { kind: 'nav', value: 'bookings', expires_at: inHours(1) }));
  await ok(root.post(`/staff/${timed.id}/grants`, { kind: 'role', value: 'manager', starts_at: inHours(1) }));
  await ok(root.patch(`${hotel.path}/navigation-items/chat`, { is_active: false }));
  await ok(root.patch(`${hotel.path}/navigation-items/attendance`, { is_reserved: true }));
  await world.userWithoutProfile(hotel);
  const deputy = await hotel.hire({ access_level: 'staff_admin', allowed_navs: ['staff_management'] });

  const file = await exported(deputy, hotel);

  for (const caller of [deputy, root]) {
    expect(await ok(upload(caller, hotel, file))).toMatchObject({
      created: 0,
      updated: 0,
      unchanged: ODD_NAMES.length + 6,
      ignored_columns: [],
      warnings: [],
    });
  }
  expect(
    parse(file, { bom: true })
      .flat()
      .filter((cell) => /^\s*[=+\-@]/.test(cell)),
  ).toEqual([]);
});

test("the export is a download of this hotel's people alone, and recreates them under other names", async () => {
  const [hotel, other] = [await world.hotel(), await world.hotel()];
  const details = { last_name: '=Byrne', phone_number: '0871234567', roles: [], allowed_navs: [] };
  const { username } = await hotel.hire(details);

  const { headers, text } = await hotel.gm.get(`${hotel.path}/staff/export`);

  expect(headers).toMatchObject({
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': `attachment; filename="${hotel.slug}-staff.csv"`,
  });
  expect(parse(text, { bom: true }).map(([name]) => name)).toEqual(['username', hotel.gm.username, username]);
  await ok(upload(other.gm, other, text.replace(/^user(?=\d)/gm, 'copy-user')));
  expect(await staffNamed(other, `copy-${username}`)).toMatchObject(details);
});
