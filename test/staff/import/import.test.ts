import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { newPassword, unique, World, type TestHotel } from '../../support/world.js';
import { csv, exported, fault, staffNamed, upload } from './files.js';

let world: World;
let hotel: TestHotel;
let ann: string;
let bob: string;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  [ann, bob] = [unique('ann'), unique('bob')];
  await ok(hotel.gm.post(`${hotel.path}/departments`, { name: 'Front Office', slug: 'front-office' }));
});

const send = (...lines: string[]) => upload(hotel.gm, hotel, csv(...lines));
const auditOf = () =>
  world.server.sql('SELECT action, after FROM audit_entries WHERE hotel_id = $1 ORDER BY id', [hotel.id]);

describe('a staff file', () => {
  test('creates people, who choose a password through their link and sign in', async () => {
    const result = await ok(
      send(
        'username,email,first name,last name,phone,department,roles,access level,navs,active,Shoe size',
        `${ann},${ann}@example.com,Ann,Byrne,0871234567,Front Office,"Reception, Porter",Staff Admin,Home; Stock Tracker,yes,38`,
        `${bob},,Bob,,,,,,,no,44`,
      ),
    );

    expect(result).toMatchObject({ created: 2, updated: 0, unchanged: 0, errors: [], ignored_columns: ['Shoe size'] });
    expect(await staffNamed(hotel, bob)).toMatchObject({
      roles: ['staff'],
      allowed_navs: ['home', 'chat', 'attendance'],
      is_active: false,
    });
    const password = newPassword();
    expect(result.links.map(({ username }) => username)).toEqual([ann, bob]);
    await ok(world.anonymous.post('/auth/set-password', { token: result.links[0].token, new_password: password }));
    expect(await (await world.signIn(ann, password)).me()).toMatchObject({
      email: `${ann}@example.com`,
      last_name: 'Byrne',
      phone_number: '0871234567',
      department: 'Front Office',
      roles: ['porter', 'reception'],
      access_level: 'staff_admin',
      allowed_navs: ['home', 'stock_tracker'],
    });
    const audit = await auditOf();
    expect(audit.filter(({ after }) => after?.via === 'import').map(({ action }) => action)).toEqual([
      'staff.create',
      'staff.create',
    ]);
    expect(audit.filter(({ action }) => action === 'password.link')).toHaveLength(2);
    expect(JSON.stringify(audit)).not.toContain(result.links[0].token);
  });

  test('imported a second time changes nothing, and leaves passwords and links alone', async () => {
    const old = await hotel.hire();
    const file = [
      '\ufeffUsername,Surname,Roles,Password',
      `${old.username},Old,Kitchen,not-my-password`,
      `${ann},New,,x`,
    ];
    const first = await ok(send(...file));
    const audit = await auditOf();

    expect(first).toMatchObject({ created: 1, updated: 1, ignored_columns: ['Password'] });
    expect(await ok(send(...file))).toMatchObject({ created: 0, updated: 0, unchanged: 2, rows: [], links: [] });
    expect(await auditOf()).toEqual(audit);
    expect((await old.me()).last_name).toBe('Old');
    await world.signIn(old.username, old.password);
    await ok(world.anonymous.post('/auth/set-password', { token: first.links[0].token, new_password: newPassword() }));
  });

  test('keeps what an empty cell stands over, and clears what says (none)', async () => {
    const details = {
      email: `${ann}@example.com`,
      last_name: 'Byrne',
      phone_number: '01 234',
      department: 'front-office',
    };
    await hotel.hire({ username: ann, ...details });
    const header = 'username,email,last_name,phone,department,roles,navs';

    expect(await ok(send(header, `${ann},,,,,,`))).toMatchObject({ unchanged: 1 });
    await ok(send(header, `${ann},(none),(None),none,(none),None,(none)`));
    expect(await staffNamed(hotel, ann)).toMatchObject({
      email: null,
      last_name: '',
      phone_number: '',
      department: null,
      roles: [],
      allowed_navs: [],
    });
    await ok(send(header, `${ann},,None,,,,`));
    expect((await staffNamed(hotel, ann)).last_name).toBe('None');
  });

  test('in a dry run shows what would change, and stores nothing', async () => {
    await hotel.hire({ username: ann, last_name: 'Byrne' });
    const before = await exported(hotel.gm, hotel);
    const file = csv('username,last_name,navs', `${ann},Walsh,home`, `${bob},,`, `${hotel.gm.username},,`);

    const preview = await ok(upload(hotel.gm, hotel, file, { dryRun: true }));

    expect(preview).toMatchObject({ created: 1, updated: 1, unchanged: 1, links: [] });
    expect(preview.rows).toMatchObject([
      {
        row: 2,
        action: 'update',
        before: { last_name: 'Byrne', navs: 'home; chat; attendance' },
        after: { last_name: 'Walsh', navs: 'home' },
      },
      { row: 3, action: 'create', username: bob, after: { roles: 'staff' } },
    ]);
    expect(await exported(hotel.gm, hotel)).toBe(before);
    expect({ ...(await ok(upload(hotel.gm, hotel, file))), links: [] }).toEqual(preview);
  });

  test('with faults stores nothing and lists every one, in a dry run too', async () => {
    await ok(hotel.gm.patch(`${hotel.path}/navigation-items/chat`, { is_active: false }));
    const file = csv(
      'Username,E-mail,Surname,Department,Roles,Level,Modules,Active',
      `${ann},,Fine,,,,,`,
      `${bob},not-an-email,${'x'.repeat(151)},Spa,"Chef, Porter, Pilot",Boss,Chat,maybe`,
      `${ann.toUpperCase()},,,,,,,`,
      ',,Nameless,,,,,',
    );

    const { status, body } = await upload(hotel.gm, hotel, file);

    expect([status, body.error_code, body.created]).toEqual([400, 'invalid_rows', 0]);
    expect(body.detail).toContain('10 faults. Row 3, department');
    expect(body.errors).toEqual([
      fault(3, 'department', '"Spa" is not a department'),
      fault(3, 'roles', '"Chef"'),
      fault(3, 'roles', '"Pilot"'),
      fault(3, 'access_level', '"Boss"'),
      fault(3, 'navs', 'switched off'),
      fault(3, 'active', '"maybe"'),
      fault(3, 'email', 'must be an email address'),
      fault(3, 'last_name', 'at most 150'),
      fault(4, 'username', 'also in row 2'),
      fault(5, 'username', 'Give a username or an email'),
    ]);
    expect((await upload(hotel.gm, hotel, file, { dryRun: true })).body).toEqual(body);
    expect(await staffNamed(hotel, ann)).toBeUndefined();
  });

  test('of several batches is stored whole, or not at all if its last row is wrong', async () => {
    const rows = Array.from({ length: 1100 }, (_, index) => `${ann}-${index},Porter`);

    expect((await send('username,roles', ...rows, `${bob},Pilot`)).body.errors).toEqual([
      fault(1102, 'roles', 'Pilot'),
    ]);
    const { created, links } = await ok(send('username,roles', ...rows));

    expect([created, new Set(links.map(({ token }) => token)).size]).toEqual([1100, 1100]);
    expect(await ok(upload(hotel.gm, hotel, await exported(hotel.gm, hotel)))).toMatchObject({ unchanged: 1101 });
  });

  test('sent twice at once creates each person once', async () => {
    const results = await Promise.all([1, 2].map(() => ok(send('username', ann, bob))));

    expect(results.map(({ created }) => created).sort()).toEqual([0, 2]);
  });
});

describe('matching', () => {
  test('goes by username in any case, else by email, and a new person with only an email signs in with that', async () => {
    await hotel.hire({ username: ann });
    await hotel.hire({ username: bob, email: `${bob}@example.com` });
    const fresh = `${unique('new')}@example.com`;

    const result = await ok(
      send('username,email,surname', `${ann.toUpperCase()},,A`, `,${bob}@EXAMPLE.com,B`, `,${fresh},C`),
    );

    expect(result.rows.map(({ username, action }) => [username, action])).toEqual([
      [ann, 'update'],
      [bob, 'update'],
      [fresh, 'create'],
    ]);
    expect((await staffNamed(hotel, bob)).email).toBe(`${bob}@example.com`);
  });

  test('under an unknown username takes the email only if the name agrees', async () => {
    await hotel.hire({ username: ann, first_name: 'Ann', email: `${ann}@example.com` });
    const header = 'username,email,first name,phone';

    expect((await send(header, `${bob},${ann}@example.com,Bob,1`)).body.errors).toEqual([
      fault(2, 'email', `belongs to ${ann}`),
    ]);
    expect(await ok(send(header, `${bob},${ann}@example.com,Ann,1`))).toMatchObject({
      updated: 1,
      warnings: [expect.stringContaining(`matched by email to ${ann}`)],
    });
  });

  test('refuses two rows about one person', async () => {
    await hotel.hire({ username: ann, email: `${ann}@example.com` });

    const { body } = await send('username,email', `${ann},`, `,${ann}@example.com`);

    expect(body.errors).toEqual([fault(3, null, 'Row 2')]);
  });

  test('never attaches a user from outside the hotel', async () => {
    const stranger = await (await world.hotel()).hire({ email: `${bob}@example.com` });

    const { status, body } = await send('username,email', `${stranger.username},`, `,${bob}@example.com`, 'Admin,');

    expect(status).toBe(400);
    expect(body.errors).toEqual([
      fault(2, 'username', 'outside this hotel'),
      fault(3, 'email', 'outside this hotel'),
      fault(4, 'username', 'outside this hotel'),
    ]);
    expect((await stranger.me()).hotels).toHaveLength(1);
  });
});

describe('the upload', () => {
  test('is refused by name when it is empty, too large, too long or not a file', async () => {
    const path = `${hotel.path}/staff/import`;

    expect(await outcome(hotel.gm.post(path))).toBe('400 empty_file');
    expect(await outcome(hotel.gm.post(path, { username: ann }))).toBe('415 unsupported_media_type');
    expect(await outcome(hotel.gm.post(path).type('text/csv\xA0').send('username'))).toBe('415 unsupported_media_type');
    expect(await outcome(upload(hotel.gm, hotel, Buffer.alloc(25 * 2 ** 20 + 1, 'a')))).toBe('413 too_large');
    expect(await outcome(upload(hotel.gm, hotel, `username\n${'a\n'.repeat(50_001)}`))).toBe('400 too_many_rows');
    expect((await send('name,shoe size', 'Ann,38')).body.errors).toEqual([fault(null, null, 'No header row')]);
  });

  test('is cut short at the limit when it does not say how long it is', async () => {
    const response = await fetch(`${world.server.url}${hotel.path}/staff/import`, {
      method: 'POST',
      headers: { authorization: `Bearer ${hotel.gm.token}`, 'content-type': 'text/csv' },
      body: new Blob([Buffer.alloc(26 * 2 ** 20, 'a')]).stream(),
      duplex: 'half',
    } as RequestInit);

    expect(response.status).toBe(413);
  });

  test('is no body for any other route', async () => {
    const post = (path: string) => outcome(hotel.gm.post(path).type('text/csv').send('a,b'));

    expect(await post(`${hotel.path}/staff`)).toBe('415 unsupported_media_type');
    expect(await post('/auth/login')).toBe('415 unsupported_media_type');
    expect(await post('/nowhere')).toBe('404 not_found');
  });

  test('shows its progress to its sender alone, while it runs', async () => {
    const progress = (caller = hotel.gm) => ok(caller.get(`${hotel.path}/staff/import/progress`));
    const sending = new TransformStream();
    const writer = sending.writable.getWriter();
    const response = fetch(`${world.server.url}${hotel.path}/staff/import`, {
      method: 'POST',
      headers: { authorization: `Bearer ${hotel.gm.token}`, 'content-type': 'text/csv' },
      body: sending.readable,
      duplex: 'half',
    } as RequestInit);
    await writer.write(Buffer.from(csv('username', ann)));

    while ((await progress()).stage !== 'reading');
    expect((await progress(world.root)).stage).toBeNull();
    await writer.close();

    expect((await response).status).toBe(200);
    expect((await progress()).stage).toBeNull();
  });
});
