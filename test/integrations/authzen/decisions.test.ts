import { beforeAll, expect, test } from '@jest/globals';
import { ok } from '../../support/client.js';
import { World, type TestHotel } from '../../support/world.js';
import { Pep, question, user } from './pep.js';

let hotel: TestHotel;
let pep: Pep;

beforeAll(async () => {
  hotel = await (await World.start()).hotel();
  await hotel.hire({ username: 'Ann', email: 'ann@example.test' });
  await hotel.hire({ username: 'bob' });
  pep = await Pep.of(hotel);
});

const ownedBy = (owner: string) => ({ properties: { owner } });
const results = async (kind: string, body: object) => (await ok(pep.ask(`search/${kind}`, body))).results;

test('a subject is a username in any case, and never an email', async () => {
  expect(await pep.may(' aNN ', 'chat.participate')).toBe(true);
  expect(await pep.may('ann@example.test', 'chat.participate')).toBe(false);
});

test('own scope holds only where the subject is the owner', async () => {
  expect(await pep.may('Ann', 'attendance.read', ownedBy('ann'))).toBe(true);
  expect(await pep.may('Ann', 'attendance.read', ownedBy('bob'))).toBe(false);
  expect(await pep.may('Ann', 'attendance.read')).toBe(false);
  expect(await pep.may(hotel.gm.username, 'attendance.read', ownedBy('bob'))).toBe(true);
  expect(await results('subject', question('', 'attendance.read', ownedBy('ann')))).toEqual(
    ['Ann', 'admin', hotel.gm.username].map(user),
  );
});

test("an item of a batch does not inherit the default resource's owner", async () => {
  const body = { ...question('Ann', 'attendance.read', ownedBy('Ann')), evaluations: [{}, { resource: { id: '2' } }] };
  expect((await ok(pep.ask('evaluations', body))).evaluations).toMatchObject([{ decision: true }, { decision: false }]);
});

test('a denial says why', async () => {
  const code = async (body: object) => (await ok(pep.ask('evaluation', body))).context.code;
  expect(await code(question('Ann', 'stock.read'))).toBe('nav_required');
  expect(await code(question('Ann', 'chat.moderate'))).toBe('permission_denied');
  expect(await code(question('admin', 'stock.eat'))).toBe('unknown_action');
  expect(await code(question('admin', 'nav.open', { id: 'casino' }))).toBe('unknown_resource');
  expect(await code(question('admin', 'hotel.update', { id: 'another' }))).toBe('wrong_hotel');
  expect(await code({ ...question('', 'stock.read'), subject: { type: 'robot', id: 'admin' } })).toBe(
    'unknown_subject',
  );
});

test('resource search lists the navs and the hotel', async () => {
  expect(await results('resource', question('Ann', 'nav.open'))).toEqual(
    ['home', 'chat', 'attendance'].map((id) => ({ type: 'nav', id })),
  );
  expect(await results('action', question('Ann', 'nav.open', { id: 'chat' }))).toEqual([{ name: 'open' }]);
  expect(await results('resource', question('Ann', 'hotel.read'))).toEqual([{ type: 'hotel', id: hotel.slug }]);
  expect(await results('resource', question('Ann', 'hotel.update'))).toEqual([]);
});
