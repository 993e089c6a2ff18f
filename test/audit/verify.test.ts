import { beforeAll, expect, test } from '@jest/globals';
import { issueCode, register } from '../staff/registration/steps.js';
import { Client, ok, outcome } from '../support/client.js';
import { startServer } from '../support/server.js';
import { newPassword, unique, World, type TestHotel } from '../support/world.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

const verify = ({ gm, path }: TestHotel, head = '') => ok(gm.get(`${path}/audit/verify?head=${head}`));

/** Its chain has three entries from being set up, and one for each code. */
async function hotelWithEntries(count: number) {
  const hotel = await world.hotel();
  await issueCode(hotel, { count: count - 3 });
  return hotel;
}

/** As someone with the database superuser's rights could. `#` stands for the hotel's id. */
const tamper = ({ id }: TestHotel, sql: string) => world.server.sql(sql.replaceAll('#', String(id)));

test.each(["UPDATE audit_entries SET actor_name = 'x'", 'DELETE FROM audit_entries', 'TRUNCATE audit_entries'])(
  "the application's database role cannot run %s",
  async (statement) => {
    const asApplication = `SET ROLE ${world.server.database.name}_app; SET app.across_hotels = 'on';`;
    expect(await world.server.sql(`${asApplication} SELECT FROM audit_entries`)).not.toEqual([]);
    await expect(world.server.sql(`${asApplication} ${statement}`)).rejects.toThrow(
      'permission denied for table audit_entries',
    );
  },
);

test('an untouched chain is valid, and still holds a head kept earlier', async () => {
  const hotel = await hotelWithEntries(6);
  const verdict = await verify(hotel);
  const [newest] = (await ok(hotel.gm.get(`${hotel.path}/audit`))).results;
  expect(verdict).toMatchObject({ valid: true, head: `6:${newest.hash}`, checked: 6, first_broken: null });
  await issueCode(hotel);
  expect(await verify(hotel, verdict.head)).toMatchObject({ valid: true, checked: 7 });
  expect(await outcome(hotel.gm.get(`${hotel.path}/audit/verify?head=latest`))).toBe('400 validation_error');
});

test.each([
  "action = 'auth.logout'",
  "at = at + interval '1 millisecond'",
  'actor_id = NULL',
  "actor_name = 'someone else'",
  "terminal_name = 'desk'",
  "target_type = 'role'",
  'target_id = 0',
  "target_name = 'other'",
  "before = '{}'",
  `after = '"text"'`,
  "ip = '192.0.2.9'",
  'request_id = NULL',
  "hash = repeat('0', 64)",
])('setting %s breaks that entry, and the list still shows it', async (edit) => {
  const hotel = await hotelWithEntries(6);
  const [{ id }] = await tamper(
    hotel,
    `UPDATE audit_entries SET ${edit} WHERE hotel_id = # AND sequence = 4 RETURNING id`,
  );
  expect(await verify(hotel)).toMatchObject({
    valid: false,
    head: null,
    checked: 3,
    first_broken: { id, sequence: 4, reason: 'altered' },
  });
  expect((await ok(hotel.gm.get(`${hotel.path}/audit`))).count).toBe(6);
});

const renumber = (from: number, to: number) =>
  `UPDATE audit_entries SET sequence = ${to} WHERE hotel_id = # AND sequence = ${from};`;
const remove = (sequence: number) => `DELETE FROM audit_entries WHERE hotel_id = # AND sequence = ${sequence};`;

test.each([
  ['removing the first entry', remove(1), 1, 'missing'],
  ['removing an entry', remove(4), 4, 'missing'],
  ['removing one and closing the gap', remove(5) + renumber(6, 5), 5, 'altered'],
  ['swapping two', renumber(4, 0) + renumber(5, 4) + renumber(0, 5), 4, 'altered'],
  ['moving one before the start', renumber(6, 0), 0, 'out_of_place'],
])('%s is shown, in that hotel alone', async (_, sql, sequence, reason) => {
  const [hotel, other] = [await hotelWithEntries(6), await world.hotel()];
  await tamper(hotel, sql);
  expect(await verify(hotel)).toMatchObject({ valid: false, first_broken: { sequence, reason } });
  expect((await verify(other)).valid).toBe(true);
});

test('only a kept head shows that the end was cut off, even once the chain has grown again', async () => {
  const hotel = await hotelWithEntries(6);
  const { head } = await verify(hotel);
  await tamper(hotel, remove(5) + remove(6));
  expect((await verify(hotel)).valid).toBe(true);
  expect(await verify(hotel, head)).toMatchObject({ valid: false, first_broken: { sequence: 5, reason: 'truncated' } });
  await issueCode(hotel, { count: 3 });
  expect(await verify(hotel, head)).toMatchObject({ valid: false, first_broken: { sequence: 6, reason: 'replaced' } });
});

test('writers on two instances keep one chain, which is checked and exported across batches', async () => {
  const hotel = await world.hotel();
  const second = await startServer({ database: world.server.database });
  const clients = [hotel.gm, new Client(second.url, hotel.gm.token)];
  const writeToBothChains = (client: Client) => [
    ok(client.post(`${hotel.path}/registration-codes`, { count: 25 })),
    ok(client.post('/auth/login', { username: 'admin', password: world.root.password })),
  ];
  for (let round = 0; round < 5; round++) await Promise.all([...clients, ...clients].flatMap(writeToBothChains));
  await second.stop();

  expect(await verify(hotel)).toMatchObject({ valid: true, checked: 503 });
  expect(await ok(world.root.get('/platform/audit/verify'))).toMatchObject({ valid: true });
  const lines = (await hotel.gm.get(`${hotel.path}/audit/export`)).text.trim().split('\r\n').slice(1);
  expect(lines.map((line) => Number(line.split(',')[2]))).toEqual(Array.from({ length: 504 }, (_, index) => index + 1));
  await tamper(hotel, remove(501));
  expect((await verify(hotel)).first_broken).toEqual({ sequence: 501, id: null, reason: 'missing' });
});

test("a copy slipped into the platform's chain is shown", async () => {
  const columns = 'sequence, at, action, actor_name, key_version, hash';
  const [{ id }] = await world.server.sql(
    `INSERT INTO audit_entries (${columns}) SELECT ${columns} FROM audit_entries WHERE hotel_id IS NULL AND sequence = 1 RETURNING id`,
  );
  expect((await ok(world.root.get('/platform/audit/verify'))).first_broken).toEqual({
    id,
    sequence: 1,
    reason: 'out_of_place',
  });
  await world.server.sql('DELETE FROM audit_entries WHERE id = $1', [id]);
});

test('the chain and the codes last through a new data key, and a dropped key is named', async () => {
  const hotel = await world.hotel();
  const [code, stale] = (await issueCode(hotel, { count: 2 })).codes;
  const { database } = world.server;
  const newKey = `2:${newPassword()}${newPassword()}`;
  const gmWith = async (keys: string) =>
    new Client((await startServer({ database, env: { KEYRACK_DATA_KEYS: keys } })).url, hotel.gm.token);

  const rotated = await gmWith(`${database.secrets.KEYRACK_DATA_KEYS},${newKey}`);
  await ok(
    register(new Client(rotated.url), code.registration_code, { username: unique('rotated'), qr_token: code.qr_token }),
  );
  expect(await ok(rotated.get(`${hotel.path}/audit/verify`))).toMatchObject({ valid: true, checked: 6 });

  const forgetful = await gmWith(newKey);
  expect(await ok(forgetful.get(`${hotel.path}/audit/verify`))).toMatchObject({
    valid: false,
    checked: 1,
    first_broken: null,
    missing_keys: [1],
    detail: '5 of 6 entries cannot be checked: KEYRACK_DATA_KEYS has no key of version 1.',
  });
  expect(await ok(forgetful.get(`${hotel.path}/registration-codes/${stale.id}`))).toMatchObject({
    registration_code: null,
    qr_code: null,
  });
});
