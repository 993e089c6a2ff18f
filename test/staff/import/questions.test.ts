import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { ALL_NAVS, unique, World, type TestHotel } from '../../support/world.js';
import { csv, fault, staffNamed, upload } from './files.js';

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
});

const send = (file: string, query = {}, caller = hotel.gm) => upload(caller, hotel, file, { query });
const asked = ({ questions }) => questions.map(({ kind, value, row_count }) => [kind, value, row_count]);
const audited = (action: string) =>
  world.server.sql('SELECT after FROM audit_entries WHERE hotel_id = $1 AND action = $2', [hotel.id, action]);
const staffAdmin = () => hotel.hire({ access_level: 'staff_admin', allowed_navs: ALL_NAVS });

describe('an unknown value', () => {
  const file = () =>
    csv('Login,Dept,Role,Status', `${ann},F&B,"Night Porter, Kitchen",On Leave`, `${bob},f & b,Night Porter,on leave`);
  const mapping = {
    department: { 'F&B': '(create)' },
    role: { 'Night Porter': 'porter' },
    status: { 'On Leave': 'inactive' },
  };

  test('is one question, however many rows have it', async () => {
    const { status, body } = await send(file());

    expect([status, body.errors.length]).toEqual([400, 3]);
    expect(asked(body)).toEqual([
      ['department', 'F&B', 2],
      ['role', 'Night Porter', 2],
      ['status', 'On Leave', 2],
    ]);
    expect(body.columns[1]).toEqual({
      title: 'Dept',
      field: 'department',
      source: 'guessed',
      samples: ['F&B', 'f & b'],
    });
  });

  test('is answered once: a real import remembers it, for this hotel alone', async () => {
    const preview = await ok(send(file(), { mapping, dry_run: true }));
    expect((await send(file())).body.questions).toHaveLength(3);

    expect({ ...(await ok(send(file(), { mapping }))), links: [] }).toEqual(preview);
    expect(await staffNamed(hotel, ann)).toMatchObject({ roles: ['kitchen', 'porter'], is_active: false });
    expect(await ok(send(file()))).toMatchObject({
      unchanged: 2,
      warnings: [expect.stringContaining('"Night Porter" is porter')],
    });
    await ok(send(file(), { mapping }));
    expect(await audited('import_mapping.update')).toEqual([
      { after: { answers: ['role "Night Porter": porter', 'status "On Leave": inactive'] } },
    ]);
    const other = await world.hotel();
    expect((await upload(other.gm, other, file())).body.questions).toHaveLength(3);
  });

  test('is created with create_missing, in the same transaction and under the caller’s permissions', async () => {
    const lines = ['Login,Dept,Role', `${ann},Spa,Night Porter`];
    const create_missing = true;

    expect(await outcome(send(csv(...lines, ',Spa,'), { create_missing }))).toBe('400 invalid_rows');
    expect(await outcome(send(csv(...lines), { create_missing }, await staffAdmin()))).toBe('403 permission_denied');
    expect(await outcome(hotel.gm.get(`${hotel.path}/departments/spa`))).toBe('404 not_found');

    expect((await ok(send(csv(...lines), { create_missing }))).new_definitions).toHaveLength(2);
    expect(await ok(hotel.gm.get(`${hotel.path}/roles/night-porter`))).toMatchObject({
      permissions: [],
      default_navs: [],
      holder_count: 1,
    });
    expect([await audited('role.create'), await audited('department.create')].flat()).toHaveLength(2);
  });
});

describe('a job title', () => {
  const columns = { Title: 'roles' };
  const file = (title: string, username = ann) => csv('Login,Title', `${username},${title}`);

  test('gives no role until somebody says which, even in a remembered column', async () => {
    expect(asked((await send(file('Manager'), { mapping: { columns }, create_missing: true })).body)).toEqual([
      ['role', 'Manager', 1],
    ]);
    await ok(send(file('Manager'), { mapping: { columns, role: { Manager: 'porter' } } }));

    expect((await ok(send(file('Manager', bob)))).rows[0].after.roles).toBe('porter');
    expect(asked((await send(file('Admin'))).body)).toEqual([['role', 'Admin', 1]]);
  });

  test("that is remembered is judged by the importing caller's own rights", async () => {
    await ok(send(file('Boss'), { mapping: { columns, role: { Boss: 'admin' } } }));

    expect((await send(file('Boss', bob), {}, await staffAdmin())).body.errors).toEqual([
      fault(2, 'roles', 'You cannot give', 'not_held'),
    ]);
  });

  test('is not remembered from a caller who could not give its role', async () => {
    const { username } = await hotel.hire({ roles: ['admin'] });
    await ok(send(file('Porter', username), { mapping: { columns, role: { Porter: 'admin' } } }, await staffAdmin()));

    expect(asked((await send(file('Porter'))).body)).toEqual([['role', 'Porter', 1]]);
  });
});

test('day against month goes by the other dates, and is otherwise asked', async () => {
  const file = (second: string) => csv('Login,Start date', `${ann},03/04/2031`, `${bob},${second}`);
  const firstDay = async (...sent: [string, object?]) =>
    (await ok(send(sent[0], { dry_run: true, ...sent[1] }))).rows[0].after.starts_on;

  expect(asked((await send(file('05/06/2031'))).body)).toEqual([['date_order', null, 2]]);
  expect(await firstDay(file('05/06/2031'), { mapping: { date_order: 'month_first' } })).toBe('2031-03-04');
  expect(await firstDay(file('25/06/2031'))).toBe('2031-04-03');
  expect((await send(file('soon'), { mapping: { date_order: 'day_first' } })).body.errors).toEqual([
    fault(3, 'starts_on', 'not a date'),
  ]);
});

test('an empty cell among yeses is asked about', async () => {
  const { body } = await send(csv('Login,Active Status', `${ann},Yes`, `${bob},`));

  expect(asked(body)).toEqual([['status', 'Active Status: (empty)', 1]]);
});

test('a file whose headers are all unknown shows its columns, and reads once they are chosen', async () => {
  const file = csv('Lista pracowników;', 'Konto;Nazwisko;Dział', `${ann};Nowak;`);

  const { body } = await send(file);

  expect([body.error_code, body.columns.map(({ samples }) => samples)]).toEqual([
    'header_not_found',
    [[ann], ['Nowak'], []],
  ]);
  await ok(send(file, { mapping: { columns: { Konto: 'username', Nazwisko: 'last_name' } } }));
  expect(await ok(send(file))).toMatchObject({ unchanged: 1 });
});

test('a mapping that is malformed, or does not fit the file, is refused', async () => {
  const file = csv('Login,Role', `${ann},Chef`);
  const bad = [
    '{',
    '[]',
    { colums: {} },
    { columns: { Login: 'password' } },
    { columns: { Lgoin: null } },
    { role: { Chef: 1 } },
  ];

  for (const mapping of bad) expect((await send(file, { mapping })).body.fields).toHaveProperty('mapping');
  expect((await send(file, { mapping: { role: { Chef: 'pilot' } } })).body.errors).toEqual([
    fault(2, 'roles', 'not one of its options'),
  ]);
});
