import { beforeAll, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { createDatabase } from '../../support/postgres.js';
import { keyrack, scratchDir } from '../../support/server-process.js';
import { startServer } from '../../support/server.js';
import { World } from '../../support/world.js';
import { contents, djangoHash, dumpFile, hotel, nav, PASSWORD, REAL_HASHES, role, staff, user } from './dumps.js';

let world: World;

beforeAll(async () => {
  // A dump keeps its ids where they are free, and on a server of its own they begin at 1.
  world = await World.start({ shared: false });
});

async function imported(records: object[], ...options: string[]): Promise<string> {
  const { code, stdout, stderr } = await world.server.cli('import-django', dumpFile(records), ...options);
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

const me = async (username: string, password = PASSWORD) => (await world.signIn(username, password)).me();

describe('users', () => {
  test('are never merged into someone else, here or in the dump', async () => {
    const local = await (await world.hotel()).hire({ email: 'local@example.com' });
    const dump = [
      hotel(100, 'names'),
      user(100, 'admin', { email: 'LOCAL@example.com' }),
      user(101, 'Pat', { email: 'desk@example.com' }),
      user(102, 'pat', { email: 'desk@example.com', last_login: '2026-01-01T09:00:00Z' }),
      user(103, 'blank1', { email: '' }),
      user(104, 'blank2', { email: '' }),
      user(105, 'odd', { email: 'root@localhost' }),
      staff(100, 100, 100),
      staff(103, 103, 100, { email: 'job@example.com' }),
    ];

    const report = await imported(dump);

    expect(report).toContain('"admin": the username is another user\'s, so they sign in as "admin-django"');
    expect(report).toContain('"root@localhost" is not an email address');
    expect(await me('admin-django')).toMatchObject({ is_superuser: false, email: null, hotel_slug: 'names' });
    expect(await world.root.me()).toMatchObject({ is_superuser: true, hotels: [] });
    expect((await local.me()).email).toBe('local@example.com');
    expect(await me('PAT')).toMatchObject({ user_id: 102, email: 'desk@example.com' });
    expect(await me('pat-django')).toMatchObject({ user_id: 101, email: null });
    expect((await me('job@example.com')).username).toBe('blank1');
    expect(await imported(dump)).toContain('Users: 0 created, 6 already here');
  });

  test('lose their invisible characters, and take no name that looks like another', async () => {
    await imported([
      user(150, "o'shea", { email: '\u200eshea@example.com', first_name: 'Or\u00adla' }),
      user(151, 'o’shea\ufe0f', { email: 'shеa@example.com' }),
    ]);

    expect(await me('O’Shea')).toMatchObject({ user_id: 150, email: 'shea@example.com', first_name: 'Orla' });
    expect(await me("o'shea-django")).toMatchObject({ username: 'o’shea-django', email: null });
  });

  test('keep a password of any length, and stay out if they were inactive or their hash is unknown', async () => {
    const long = 'pässword '.repeat(40);
    const report = await imported([
      user(200, 'short', { password: djangoHash('x') }),
      user(201, 'long', { password: djangoHash(long) }),
      user(202, 'left', { is_active: false }),
      user(203, 'weak', { password: 'md5$salt$0123456789abcdef0123456789abcdef' }),
      user(204, 'cut', { password: REAL_HASHES.defaults.scrypt.slice(0, -9) }),
      user(205, 'costly', { password: REAL_HASHES.defaults.argon2.replace('m=102400', 'm=4194304') }),
    ]);
    const signIn = (username: string, password: string) =>
      outcome(world.anonymous.post('/auth/login', { username, password }));

    // Once against Django's hash, and once against the bcrypt that replaces it.
    for (let round = 0; round < 2; round++) {
      expect(await signIn('long', long.slice(0, -1))).toBe('401 invalid_credentials');
      expect([await signIn('short', 'x'), await signIn('long', long)]).toEqual(['200', '200']);
    }
    expect(await signIn('left', PASSWORD)).toBe('401 invalid_credentials');
    expect(report).toContain('"weak": the password is hashed with md5');
    expect(report).toContain('"cut": the password hash is damaged');
    expect(report).toContain('"costly": the password hash would take too much time or memory');
  });

  test("sign in with a password from any of Django's default hashers, which becomes bcrypt", async () => {
    const hashes = Object.entries(REAL_HASHES.defaults);
    await imported(hashes.map(([name, password], index) => user(250 + index, name, { password })));

    for (const [name] of hashes) {
      expect((await me(name, REAL_HASHES.password)).username).toBe(name);
      expect(await world.server.sql('SELECT password_hash FROM users WHERE username = $1', [name])).toEqual([
        { password_hash: expect.stringMatching(/^\$2b\$/) },
      ]);
    }
  });

  test('who carry only is_admin become admins or managers', async () => {
    const flagged = (pk: number, name: string, more: object) => ({
      ...user(pk, name, more),
      model: 'accounts.customuser',
    });
    await imported([
      hotel(300, 'flags'),
      flagged(300, 'boss', { is_admin: true, hotel: 300 }),
      flagged(301, 'deputy', { is_admin: false }),
    ]);

    expect(await me('boss')).toMatchObject({
      hotel_slug: 'flags',
      roles: ['admin', 'staff'],
      allowed_navs: expect.arrayContaining(['admin_settings']),
    });
    expect(await me('deputy')).toMatchObject({ hotel_slug: 'flags', roles: ['manager', 'staff'] });

    const homeless = [flagged(302, 'drifter', { is_admin: true })];
    expect(await imported(homeless)).toContain('Name one with --hotel');
    await imported(homeless, '--hotel', 'flags');
    expect(await me('drifter')).toMatchObject({ hotel_slug: 'flags', roles: ['admin', 'staff'] });
  });

  test('whose is_admin is outweighed by a level or a role are named in the report', async () => {
    const report = await imported([
      hotel(350, 'mixed'),
      role(350, 'chef'),
      user(350, 'titled', { is_admin: true }),
      staff(350, 350, 350, { role: 350 }),
    ]);

    expect((await me('titled')).roles).toEqual(['chef', 'staff']);
    expect(report).toContain('staff.staff 350: is_admin was left out');
  });

  test('before the first start leave the name admin to the first superuser', async () => {
    const database = await createDatabase();
    const env = { DATABASE_URL: database.url, KEYRACK_DATA_DIR: scratchDir(), ...database.secrets };

    const { stdout } = await keyrack(['import-django', dumpFile([user(1, 'admin')])], env);

    expect(stdout).toContain('sign in as "admin-django"');
    await startServer({ database });
    expect(await database.sql('SELECT id, username, is_superuser FROM users ORDER BY id')).toEqual([
      { id: 1, username: 'admin-django', is_superuser: false },
      { id: 2, username: 'admin', is_superuser: true },
    ]);
  });
});

test("a job title that matches one of Keyrack's roles brings no permission with it", async () => {
  const titles = ['admin', 'manager', 'porter', 'staff', undefined];
  const report = await imported([
    hotel(400, 'titles'),
    ...titles.flatMap((title, index) => [
      ...(title ? [role(400 + index, title, title.toUpperCase())] : []),
      user(400 + index, `as-${title}`),
      staff(400 + index, 400 + index, 400, { access_level: 'regular_staff', role: title && 400 + index }),
    ]),
  ]);

  const people = await Promise.all(titles.map((title) => me(`as-${title}`)));

  expect(people.map(({ roles }) => roles)).toEqual([
    ['admin-django', 'staff'],
    ['manager-django', 'staff'],
    ['porter', 'staff'],
    ['staff'],
    ['staff'],
  ]);
  expect(people[1].role).toBe('MANAGER');
  expect(new Set(people.map(({ permissions }) => permissions.join())).size).toBe(1);
  expect(report).toContain('Keyrack\'s role "manager" would add permissions');
});

test("menus keep their order, with slugs mended and other hotels' items left out", async () => {
  const report = await imported([
    hotel(500, 'menus'),
    hotel(501, 'elsewhere'),
    nav(500, 500, 'room-service', { display_order: 2, name: 'Zebra' }),
    nav(501, 500, 'spa', { display_order: 2, name: 'Alpha', path: 'spa' }),
    nav(502, 500, 'stock-tracker', { display_order: -1, path: 'javascript:alert(1)' }),
    nav(503, 500, 'stock_tracker'),
    nav(504, 501, 'chat'),
    user(500, 'diner'),
    staff(500, 500, 500, { allowed_navigation_items: [500, 501, 502, 504, 999] }),
  ]);

  expect((await me('diner')).navigation_items.map(({ slug, path }) => [slug, path])).toEqual([
    ['stock_tracker_2', '/stock_tracker_2'],
    ['spa', '/spa'],
    ['room_service', '/room-service'],
  ]);
  expect(report).toContain('"room-service": its slug becomes "room_service"');
  expect(report).toContain('the nav 504 belongs to another hotel');
  expect(report).toContain('the nav 999 is not in the dump');
});

test("where roles have menus, a menu is the person's own items, their role's and their level's", async () => {
  const slugs = ['home', 'chat', 'rooms', 'spa', 'golf', 'staff_management', 'admin_settings'];
  const people: [string, object, string[]][] = [
    ['plain', {}, ['home', 'chat']],
    ['therapist', { role: 900, allowed_navigation_items: [904, 903] }, ['home', 'chat', 'spa', 'golf']],
    ['duty', { role: 900, access_level: 'staff_admin' }, ['home', 'chat', 'rooms', 'spa']],
    ['chief', { access_level: 'super_staff_admin' }, slugs],
    ['owner', {}, slugs],
    ['leaver', { role: 900, is_active: false }, []],
    ['neighbour', { role: 900, hotel: 901 }, ['golf']],
  ];
  const report = await imported([
    hotel(900, 'unions'),
    hotel(901, 'next-door'),
    ...slugs.map((slug, index) => nav(900 + index, 900, slug, { display_order: index })),
    nav(910, 900, 'maintenance', { is_active: false }),
    nav(911, 901, 'golf'),
    role(900, 'therapist', 'Therapist', { default_navigation_items: [903, 911, 999] }),
    ...people.flatMap(([name, job], index) => [
      user(900 + index, name, { is_superuser: name === 'owner' }),
      staff(900 + index, 900 + index, 900, job),
    ]),
  ]);

  for (const [name, , menu] of people) expect([name, (await me(name)).allowed_navs]).toEqual([name, menu]);
  expect(report).toContain('"therapist": the nav 999 is not in the dump');
  expect(report).not.toContain('default_navigation_items');
});

test('the report begins with how many people an inactive hotel shuts out, and its way of letting them in works', async () => {
  const report = await imported([
    hotel(950, 'unlisted', { is_active: false }),
    nav(950, 950, 'home'),
    ...['waiting', 'menuless', 'gone'].map((name, index) => user(950 + index, name)),
    staff(950, 950, 950, { allowed_navigation_items: [950] }),
    staff(951, 951, 950),
    staff(952, 952, 950, { is_active: false }),
  ]);
  const [warnings] = report.split('\n\n');
  const [, path, body] = /PATCH (\S+) with (\{.*\})/.exec(warnings)!;

  expect(warnings).toMatch(/^Warnings:\n[^]*"unlisted": .* shuts out 2 people/);
  expect(warnings.match(/\d+: their menu is empty/g)).toEqual(['951: their menu is empty']);
  expect((await me('waiting')).allowed_navs).toEqual([]);
  await ok(world.root.patch(path, JSON.parse(body)));
  expect((await me('waiting')).allowed_navs).toEqual(['home']);
});

test('natural keys are followed, and unknown models and fields are named', async () => {
  const report = await imported([
    staff(600, ['natural'], ['keys'], {
      role: ['cook'],
      allowed_navigation_items: [['keys', 'spa']],
      fcm_token: 'secret',
    }),
    hotel(600, 'keys'),
    role(600, 'cook'),
    nav(600, ['keys'], 'spa'),
    user(undefined, 'natural', { groups: [['Editors']] }),
    { model: 'rooms.room', pk: 1, fields: {} },
  ]);

  expect(await me('natural')).toMatchObject({ hotel_slug: 'keys', roles: ['cook', 'staff'], allowed_navs: ['spa'] });
  expect(report).toContain('auth.user: groups (1)\n  staff.staff: fcm_token (1)\n  rooms.room: the whole model (1)');
  expect(report).not.toContain('secret');
});

test('a hotel whose slug is in use is skipped with its staff, until the operator says that it is the same', async () => {
  const local = await world.hotel();
  const dump = [
    hotel(700, local.slug),
    nav(700, 700, 'chat'),
    user(700, 'joiner'),
    staff(700, 700, 700, { allowed_navigation_items: [700] }),
  ];

  expect(await imported(dump)).toContain('add --merge-hotels');
  expect((await me('joiner')).hotels).toEqual([]);

  await imported(dump, '--merge-hotels');
  expect(await me('joiner')).toMatchObject({ hotel_id: local.id, allowed_navs: ['chat'] });
  expect((await ok(local.gm.get(`${local.path}/navigation-items/chat`))).name).toBe('Chat');
});

describe('a failed import', () => {
  test('leaves nothing behind', async () => {
    const { sql, cli } = world.server;
    await sql("ALTER TABLE staff ADD CONSTRAINT refuse_one CHECK (first_name <> 'Refused')");
    const before = await contents(sql);

    const { code } = await cli(
      'import-django',
      dumpFile([hotel(800, 'halfway'), user(800, 'half'), staff(800, 800, 800, { first_name: 'Refused' })]),
    );

    expect(code).toBe(1);
    expect(await contents(sql)).toEqual(before);
  });

  test('names --natural-primary where that flag alone would lose all staff', async () => {
    const dump = dumpFile([hotel(850, 'keyless'), user(undefined, 'keyless'), staff(850, 850, 850)]);
    const before = await contents(world.server.sql);

    const { code, stderr } = await world.server.cli('import-django', dump);

    expect([code, stderr]).toEqual([1, expect.stringMatching(/--natural-primary alone.*add --natural-foreign\.\n$/)]);
    expect(await contents(world.server.sql)).toEqual(before);
  });

  test('names the cause', async () => {
    const missing = await world.server.cli('import-django', 'missing.json');
    const unrelated = await world.server.cli('import-django', dumpFile([{ model: 'rooms.room', fields: {} }]));

    expect(missing).toMatchObject({ code: 1, stderr: 'There is no file missing.json.\n' });
    expect(unrelated).toMatchObject({ code: 1, stderr: expect.stringContaining('holds no hotels and no users') });
  });
});
