import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { Client, ok, outcome } from '../../support/client.js';
import type { Outcome } from '../../support/server-process.js';
import { newPassword, World } from '../../support/world.js';
import { contents, dumpFile, PASSWORD, SAMPLE, sampleRecords, staff, user } from './dumps.js';

let world: World;
let dryRun: Outcome;
let imported: Outcome;
let before: unknown;
let afterDryRun: unknown;
let oldHashes: object[];

beforeAll(async () => {
  // A dump keeps its ids where they are free, and on a server of its own they begin at 1.
  world = await World.start({ shared: false });
  before = await contents(world.server.sql);
  dryRun = await world.server.cli('import-django', SAMPLE, '--dry-run');
  afterDryRun = await contents(world.server.sql);
  imported = await world.server.cli('import-django', SAMPLE);
  oldHashes = await world.server.sql(`SELECT id, password_hash FROM users WHERE password_hash LIKE 'pbkdf2%'`);
});

// Takes back what tests change: signing in replaces a hash, and one test switches a module on.
beforeEach(async () => {
  await world.server.sql(
    `UPDATE users SET password_hash = was.password_hash
     FROM json_to_recordset($1) AS was (id int, password_hash text) WHERE users.id = was.id`,
    [JSON.stringify(oldHashes)],
  );
  await world.server.sql(`UPDATE navigation_items SET is_active = false WHERE slug = 'games'`);
});

describe('the sample dump', () => {
  test('in a dry run gets the same report, and stores nothing', () => {
    expect([dryRun.code, imported.code]).toEqual([0, 0]);
    expect(afterDryRun).toEqual(before);
    expect(dryRun.stdout).toBe(
      `${imported.stdout.replace(/gets \d+\./, 'gets a new one.')}\nThis was a dry run: nothing was stored.\n`,
    );
  });

  test('is reported with all that was left out, and no hash', () => {
    expect(imported.stdout).toContain('Staff: 6 created, 0 already here, 1 skipped');
    expect(imported.stdout).toContain('staff.staff 7 "No login Sample": it has no user');
    expect(imported.stdout).toContain('auth.user 7 "no_password": no usable password');
    expect(imported.stdout).toContain('auth.user 1 "root_user": its id is not free');
    expect(imported.stdout).toContain('staff.staff: duty_status (7)');
    expect(imported.stdout + imported.stderr).not.toContain('pbkdf2');
  });

  test('gives each hotel its own roles and departments, of which the first keep their ids', async () => {
    const copies = (table: string, slug: string) =>
      world.server.sql(`SELECT id, hotel_id FROM ${table} WHERE slug = $1 AND hotel_id <= 2 ORDER BY hotel_id`, [slug]);
    const keeping = (id: number) => [
      { id, hotel_id: 1 },
      { id: expect.any(Number), hotel_id: 2 },
    ];

    expect(await copies('departments', 'front-office')).toEqual(keeping(1));
    expect(await copies('roles', 'manager')).toEqual(keeping(1));
    expect(await copies('roles', 'night-auditor')).toEqual(keeping(2));
  });

  const HARBOUR = ['home', 'chat', 'stock_tracker', 'staff_management', 'room_services'];
  test.each([
    [
      'root_user',
      { is_superuser: true, staff_id: 1, allowed_navs: [...HARBOUR, 'bookings', 'admin_settings', 'attendance'] },
    ],
    [
      'harbour_gm',
      {
        user_id: 2,
        staff_id: 2,
        hotel_id: 1,
        access_level: 'super_staff_admin',
        roles: ['manager', 'staff'],
        allowed_navs: ['home', 'staff_management'],
      },
    ],
    [
      'harbour_night',
      {
        user_id: 3,
        role: 'Night-Auditor',
        department: 'Front Office',
        roles: ['night-auditor', 'staff'],
        allowed_navs: ['home', 'room_services'],
      },
    ],
    [
      'mill_gm',
      {
        user_id: 4,
        hotel_id: 2,
        hotel_slug: 'old-mill',
        role: 'Manager',
        department: 'Front Office',
        allowed_navs: ['home'],
      },
    ],
    [
      'mill_bar',
      {
        access_level: 'staff_admin',
        roles: ['staff'],
        navigation_items: [{ id: 9, slug: 'stock_tracker', path: '/stock_tracker/{hotelSlug}' }],
      },
    ],
    ['no_profile', { user_id: 6, is_staff: false, allowed_navs: [], permissions: [] }],
  ])('lets %s sign in with the old password, which becomes bcrypt', async (username, payload) => {
    const hash = async () =>
      (await world.server.sql('SELECT password_hash FROM users WHERE username = $1', [username]))[0].password_hash;
    expect(await hash()).toMatch(/^pbkdf2_sha256\$/);

    const login = await ok(world.anonymous.post('/api/staff/login/', { username, password: PASSWORD }));

    expect(login).toMatchObject({ ...payload, must_change_password: false });
    expect(await hash()).toMatch(/^\$2b\$/);
    await world.signIn(username, PASSWORD);
  });

  test('keeps out a wrong password, and the user who has none', async () => {
    const signIn = (username: string, password: string) =>
      outcome(world.anonymous.post('/api/staff/login/', { username, password }));

    expect(await signIn('mill_gm', 'sample-password-2')).toBe('401 invalid_credentials');
    expect(await signIn('no_password', PASSWORD)).toBe('401 invalid_credentials');
  });

  test("answers the old frontend's two ways of asking who I am, as /me does", async () => {
    const { token } = await world.signIn('harbour_night', PASSWORD);
    const get = (path: string) => world.anonymous.get(path).set('authorization', `Token ${token}`);
    const me = await new Client(world.server.url, token).me();

    expect(await ok(get('/api/staff/me/'))).toEqual(me);
    expect(await ok(get('/api/staff/hotel/harbour-view/me/'))).toEqual({
      ...me,
      id: 3,
      is_active: true,
      department_detail: { name: 'Front Office' },
      role_detail: { name: 'Night-Auditor' },
    });
    expect(await ok(world.root.get('/api/staff/hotel/harbour-view/me/'))).toMatchObject({
      id: null,
      is_active: true,
      department_detail: null,
      role_detail: null,
    });
    expect(await outcome(get('/api/staff/hotel/old-mill/me/'))).toBe('403 wrong_hotel');
    expect(await outcome(world.anonymous.get('/api/staff/me/'))).toBe('401 not_authenticated');
  });

  test('gives back a module that was held while switched off, once it is on', async () => {
    await ok(world.root.patch('/hotels/harbour-view/navigation-items/games', { is_active: true }));

    const night = await world.signIn('harbour_night', PASSWORD);

    expect((await night.me()).allowed_navs).toEqual(['home', 'room_services', 'games']);
  });

  test('leaves room for new rows, and a trail', async () => {
    const { id, gm } = await world.hotel();
    const trail = await world.server.sql(
      "SELECT DISTINCT action FROM audit_entries WHERE after ->> 'via' = 'import-django' ORDER BY 1",
    );

    expect([id > 2, gm.id > 7, gm.userId > 7]).toEqual([true, true, true]);
    expect(trail.map(({ action }) => action)).toEqual([
      'department.create',
      'hotel.create',
      'navigation.create',
      'role.create',
      'staff.create',
      'user.create',
    ]);
  });

  test('imported again changes nothing, whatever was customised, and a later dump adds only what is new', async () => {
    const own = await World.start({ shared: false });
    const { root, server } = own;
    await server.cli('import-django', SAMPLE);
    await ok(root.patch('/staff/2', { password: newPassword(), email: 'moved@example.com' }));
    await ok(root.patch('/staff/4/permissions', { allowed_navs: ['chat'], roles: [] }));
    await ok(root.delete('/staff/3'));
    await ok(root.post('/staff/5/transfer', { hotel_slug: 'harbour-view' }));
    await ok(root.delete('/hotels/old-mill/navigation-items/room_services'));
    await ok(root.delete('/hotels/old-mill/navigation-items/bookings'));
    await ok(root.delete('/hotels/old-mill/roles/night-auditor'));
    await ok(root.delete('/hotels/old-mill/roles/manager'));
    await ok(root.patch('/hotels/old-mill', { slug: 'new-mill' }));
    const customised = await contents(server.sql);

    const again = await server.cli('import-django', SAMPLE);

    expect(again.stdout).toContain('Users: 0 created, 7 already here');
    expect(await contents(server.sql)).toEqual(customised);

    const later = [
      ...sampleRecords(),
      user(80, 'late'),
      staff(80, 80, 2, { role: 2, allowed_navigation_items: [7, 11] }),
    ];
    const { stdout } = await server.cli('import-django', dumpFile(later));

    expect(stdout).toContain('a nav of theirs has been deleted here');
    expect(await (await own.signIn('late', PASSWORD)).me()).toMatchObject({
      hotel_slug: 'new-mill',
      roles: ['staff'],
      allowed_navs: ['home'],
    });
  });
});
