import { beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { ok } from '../../support/client.js';
import { unique, World, type TestHotel } from '../../support/world.js';
import { csv, exported, fault, staffNamed, upload } from './files.js';

let world: World;
let hotel: TestHotel;
let ott: string;

beforeAll(async () => {
  world = await World.start();
});

beforeEach(async () => {
  hotel = await world.hotel();
  ott = unique('ott').replace(/\W/g, '') + 'x';
});

const HEADER = 'Employee No,First name,Last name,Hire date,Termination date';
const send = (lines: string[], query = {}) => upload(hotel.gm, hotel, csv(HEADER, ...lines), { query });
const usernames = (people) => people.map(({ username }) => username);

describe('people with no email', () => {
  test('get usernames that are free in every hotel, the same as previewed, and are found again by number', async () => {
    await (await world.hotel()).hire({ username: `ida.${ott}` });
    const lines = [`007,Ida,${ott},,`, `008,Ida,${ott},,`];

    const preview = await ok(send(lines, { dry_run: true }));

    expect(usernames(preview.rows)).toEqual([`ida.${ott}2`, `ida.${ott}3`]);
    expect((await ok(send(lines))).rows).toEqual(preview.rows);
    expect(await ok(send([`8.0,Ida,Ray,,`, `7,Ida,${ott},,`]))).toMatchObject({
      unchanged: 1,
      rows: [{ username: `ida.${ott}3`, after: { last_name: 'Ray' } }],
    });
  });

  test('are not taken for a colleague by a name alone, or by a number under another name', async () => {
    const { username } = await hotel.hire({ first_name: 'Ida', last_name: ott });
    const lines = [`7,Ida,${ott},,`];

    expect((await send(lines)).body.questions).toMatchObject([{ kind: 'namesakes' }]);
    expect(await ok(send(lines, { mapping: { namesakes: 'new' }, dry_run: true }))).toMatchObject({ created: 1 });
    expect((await ok(send(lines, { mapping: { namesakes: 'same' } }))).rows).toMatchObject([
      { username, after: { employee_number: '7' } },
    ]);
    expect((await send(['7,Leo,Ray,,', '9,Eva,Lund,,', '9,Max,Orr,,'])).body.errors).toEqual([
      fault(2, 'employee_number', `belongs to ${username}`),
      fault(4, 'employee_number', 'also in row 3'),
    ]);
  });
});

test('a leaver gets no link, a joiner waits, and a return is warned of', async () => {
  const { links } = await ok(send([`7,Ida,${ott},2020-01-01,2021-06-30`, `8,Leo,${ott},2090-05-01,`]));
  const statusOf = async (name: string) => (await staffNamed(hotel, `${name}.${ott}`)).status;

  expect([usernames(links), await statusOf('ida'), await statusOf('leo')]).toEqual([
    [`leo.${ott}`],
    'left',
    'scheduled',
  ]);
  expect((await ok(send([`7,Ida,${ott},2022-04-01,`]))).warnings).toEqual([
    expect.stringContaining('taken to be back'),
    expect.stringContaining('gives access back'),
  ]);
  expect(await statusOf('ida')).toBe('invited');
});

test('the export gains its last three columns only once they are used, and imports back unchanged', async () => {
  const header = async () => (await exported(hotel.gm, hotel)).split('\r\n')[0]!.replace('\ufeff', '');
  const basic = 'username,email,first_name,last_name,phone,department,roles,access_level,navs,active';

  expect(await header()).toBe(basic);
  await ok(send([`007,Ida,${ott},2020-01-01,2090-06-30`]));
  expect(await header()).toBe(`${basic},employee_number,starts_on,ends_on`);
  expect(await ok(upload(hotel.gm, hotel, await exported(hotel.gm, hotel)))).toMatchObject({
    unchanged: 2,
    warnings: [],
  });
});

describe('those who are not in the file', () => {
  const lines = () => [`7,Ida,${ott},,`];

  test('are listed on request, and stay unless they are named', async () => {
    const [stays, goes] = [await hotel.hire(), await hotel.hire()];

    expect(await ok(send(lines(), { dry_run: true }))).not.toHaveProperty('missing');
    expect(await ok(send(lines(), { list_missing: true }))).toMatchObject({
      deactivated: 0,
      missing: [
        { deactivate_refusal: expect.stringContaining('yourself') },
        { staff_id: stays.id },
        { staff_id: goes.id },
      ],
    });
    expect(await ok(send(lines(), { deactivate_missing: goes.id }))).toMatchObject({ deactivated: 1, updated: 0 });
    expect(usernames((await ok(hotel.gm.get(`${hotel.path}/staff?status=deactivated`))).results)).toEqual([
      goes.username,
    ]);
    const trail = await world.server.sql(
      "SELECT after FROM audit_entries WHERE hotel_id = $1 AND action = 'staff.deactivate'",
      [hotel.id],
    );
    expect(trail).toMatchObject([{ after: { via: 'import' } }]);
  });

  test('are deactivated with the import or not at all, under the usual rules', async () => {
    const { id, username } = await hotel.hire();
    const errorsOf = async (...sent: Parameters<typeof send>) => (await send(...sent)).body.errors;

    expect(await errorsOf(lines(), { deactivate_missing: `${id},${hotel.gm.id},0` })).toEqual([
      fault(null, null, 'yourself', 'self_deactivation'),
      fault(null, null, 'not among those missing'),
    ]);
    expect(await errorsOf([], { deactivate_missing: true })).toEqual([fault(null, null, 'lists nobody')]);
    expect((await staffNamed(hotel, username)).is_active).toBe(true);
    expect(await ok(send(lines(), { deactivate_missing: true }))).toMatchObject({
      created: 1,
      deactivated: 1,
      warnings: expect.arrayContaining([expect.stringContaining(`may not deactivate them: ${hotel.gm.username}`)]),
    });
  });
});
