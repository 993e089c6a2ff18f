import { beforeAll, describe, expect, test } from '@jest/globals';
import { upload } from '../staff/import/files.js';
import { Client, ok, outcome } from '../support/client.js';
import { type Member, newPassword, type TestHotel, unique, World } from '../support/world.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
});

const hire = (fields: object) => world.root.post(`${hotel.path}/staff`, { username: unique('user'), ...fields });
const signsInAs = async (name: string, { password }: Member) => (await world.signIn(name, password)).userId;
const importCsv = (csv: string) => upload(world.root, hotel, csv);

/** Writes names as a release that knows no look-alikes does. */
async function storeAsBefore(member: Member, username: string, email: string): Promise<Member> {
  const key = (name: string) => name.normalize('NFKC').toLowerCase();
  await world.server.sql(
    'UPDATE users SET username = $2, username_key = $3, email = $4, email_key = $5, confirmed_email_key = $5 WHERE id = $1',
    [member.userId, username, key(username), email, key(email)],
  );
  return Object.assign(member, { username });
}

test.each([
  ["p.o'dwyer", 'P.O’Dwyer'],
  ['anne–marie', 'anne-marie'],
  ['STRASSE', 'straße'],
  ['ışık', 'IŞIK'],
  ['pаul', 'paul'],
])('%s and %s are one name', async (username, typed) => {
  const holder = await hotel.hire({ username });
  expect(await signsInAs(typed, holder)).toBe(holder.userId);
  expect(await outcome(hire({ username: typed }))).toBe('409 username_taken');
});

test('names that a person tells apart are two', async () => {
  for (const username of ['jose', 'josé', 'barn', 'bam', 'al', 'a1'])
    expect(await outcome(hire({ username }))).toBe('201');
});

test('of look-alikes that are created at once, one is', async () => {
  const hotels = [hotel, await world.hotel(), await world.hotel()];
  for (const name of ['d_arcy', 'o_hara', 'n_dour']) {
    const calls = hotels.map(({ gm, path }, index) =>
      gm.post(`${path}/staff`, { username: name.replace('_', "’ʼ'"[index]!) }),
    );
    expect((await Promise.all(calls)).map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  }
});

test("a username may look like its holder's email, and outlasts it", async () => {
  const ann = await hotel.hire({ username: 'o’neil@example.com', email: 'oʼneil@example.com' });
  for (const email of ["o'neil@example.com", 'o‘neil@example.com', null])
    expect((await ok(world.root.patch(`/staff/${ann.id}`, { email }))).email).toBe(email);
  expect(await outcome(hire({ email: "o'neil@example.com" }))).toBe('409 email_taken');
});

test('nothing invisible is stored', async () => {
  const pasted = { username: 'pasted\ufe0f', email: '\u200epasted@example.com', first_name: 'An\u00adna\u200b' };
  expect(await ok(hire({ ...pasted, last_name: 'علی\u200cزاده' }))).toMatchObject({
    username: 'pasted',
    email: 'pasted@example.com',
    first_name: 'Anna',
    last_name: 'علی\u200cزاده',
  });
  const department = (name: string) => hotel.gm.post(`${hotel.path}/departments`, { name, slug: unique('d') });
  expect((await ok(department('\u202aKitchen 👩\u200d🍳\u202c'))).name).toBe('Kitchen 👩\u200d🍳');
  expect(await outcome(department('\u200b\u3164'))).toBe('400 validation_error');

  await ok(importCsv('username,email,first_name\nfi\ufe0fled,fi\u200bled@example.com,Fi\u00adled\n'));
  expect((await ok(hotel.gm.get(`${hotel.path}/staff?search=filed`))).results).toMatchObject([
    { username: 'filed', email: 'filed@example.com', first_name: 'Filed' },
  ]);
});

describe('accounts that were stored with look-alike names', () => {
  let twins: [Member, Member];
  const emails = ['twin@example.com', 'twin\u200e@example.com'] as const;

  beforeAll(async () => {
    twins = [
      await storeAsBefore(await hotel.hire({ allowed_navs: ['chat'] }), "o'twin", emails[0]),
      await storeAsBefore(await hotel.hire({ allowed_navs: [] }), 'o’twin', emails[1]),
    ];
  });

  test('each sign in, by username, by email and by PIN', async () => {
    const { terminal_token: token } = await ok(hotel.gm.post(`${hotel.path}/terminals`, { name: 'Desk' }));
    for (const [index, twin] of twins.entries()) {
      expect(await signsInAs(twin.username.toUpperCase(), twin)).toBe(twin.userId);
      expect(await signsInAs(emails[index]!, twin)).toBe(twin.userId);
      await ok(twin.put('/me/pin', { current_password: twin.password, pin: '402917' }));
      const switchIn = new Client(world.server.url, token).post('/auth/pin', {
        username: twin.username,
        pin: '402917',
      });
      expect((await ok(switchIn)).user_id).toBe(twin.userId);
    }
  });

  test('keep a third from taking the name', async () => {
    expect(await outcome(hire({ username: 'oʼtwin' }))).toBe('409 username_taken');
    expect(await outcome(hire({ email: 'twіn@example.com' }))).toBe('409 email_taken');
  });

  test('can each be edited by a form that sends the email back', async () => {
    for (const [index, twin] of twins.entries()) {
      const fields = { email: emails[index], last_name: unique('Twin') };
      expect(await ok(hotel.gm.patch(`/staff/${twin.id}`, fields))).toMatchObject(fields);
      expect(await ok(twin.patch('/me', fields))).toMatchObject(fields);
    }
  });

  test('are told apart by AuthZEN, as subject and as owner', async () => {
    const { key } = await ok(hotel.gm.post(`${hotel.path}/api-keys`, { name: 'Door' }));
    const may = async (id: string, name: string, resource: object) => {
      const question = { subject: { type: 'user', id }, action: { name }, resource };
      return (await ok(new Client(world.server.url, key).post('/access/v1/evaluation', question))).decision;
    };
    const chats = (id: string) => may(id, 'open', { type: 'nav', id: 'chat' });
    expect([await chats("o'twin"), await chats('o’twin'), await chats('oʼtwin')]).toEqual([true, false, false]);

    await hotel.hire({ username: "o'single", allowed_navs: ['chat', 'attendance'] });
    await ok(world.root.patch(`/staff/${twins[0].id}/permissions`, { allowed_navs: ['chat', 'attendance'] }));
    const reads = (id: string, owner: string) =>
      may(id, 'read', { type: 'attendance', id: '1', properties: { owner } });
    expect([await chats('o’single'), await reads("o'single", 'o’single')]).toEqual([true, true]);
    expect([await reads("o'twin", "O'Twin"), await reads("o'twin", 'o’twin')]).toEqual([true, false]);
  });

  test('are told apart by the staff import', async () => {
    await ok(importCsv("username,first_name\no'twin,Straight\no’twin,Curly\n"));
    const names = twins.map(async ({ id }) => (await ok(hotel.gm.get(`/staff/${id}`))).first_name);
    expect(await Promise.all(names)).toEqual(['Straight', 'Curly']);
    expect(JSON.stringify((await importCsv('username,first_name\noʼtwin,Third\n')).body)).toContain('more than one');
    expect(JSON.stringify((await importCsv("username\nnew'one\nnew’one\n")).body)).toContain('also in row 2');
  });
});

test('wrong guesses at look-alikes of an unknown name share a limit, as for a known one', async () => {
  const guess = (username: string) => world.anonymous.post('/auth/login', { username, password: newPassword() });
  for (let count = 0; count < 10; count++) await guess("no'body");
  expect((await guess('no’body')).status).toBe(429);
});
