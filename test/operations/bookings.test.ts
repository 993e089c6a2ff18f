import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../support/client.js';
import { unique, World } from '../support/world.js';
import { audited, race } from './helpers.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

async function desk() {
  const hotel = await world.hotel();
  const { gm } = hotel;
  const url = `${hotel.path}/bookings`;
  const book = (fields: object = {}) =>
    gm.post(url, {
      guest_name: 'Ada Byrne',
      room: 'Suite Å',
      check_in: '2030-05-10',
      check_out: '2030-05-13',
      ...fields,
    });
  const after = async (steps: string[], fields?: object) => {
    const booking = `${url}/${(await ok(book(fields))).id}`;
    for (const step of steps) await ok(gm.post(`${booking}/${step}`));
    return booking;
  };
  return { hotel, gm, url, book, after };
}

test('each step of a stay is audited', async () => {
  const { hotel, after } = await desk();
  await after(['confirm', 'check-in', 'check-out']);
  await after(['cancel']);
  expect((await audited(world, hotel, 'booking')).map((entry) => `${entry.action} ${entry.after.status}`)).toEqual([
    'booking.create pending',
    'booking.confirm confirmed',
    'booking.check_in checked_in',
    'booking.check_out checked_out',
    'booking.create pending',
    'booking.cancel cancelled',
  ]);
});

test.each([
  ['pending', [], ['confirm', 'cancel']],
  ['confirmed', ['confirm'], ['cancel', 'check-in']],
  ['checked_in', ['confirm', 'check-in'], ['check-out']],
  ['checked_out', ['confirm', 'check-in', 'check-out'], []],
  ['cancelled', ['cancel'], []],
])('a booking that is %s takes only its legal steps, and says which', async (status, history, legal) => {
  const { gm, after } = await desk();
  for (const step of ['confirm', 'cancel', 'check-in', 'check-out']) {
    const url = await after(history, { room: unique('room') });
    const booking = await ok(gm.get(url));
    const answer = await gm.post(`${url}/${step}`);
    expect([booking.status, step, answer.status]).toEqual([
      status,
      step,
      (legal as string[]).includes(step) ? 200 : 409,
    ]);
    expect(booking.refusals[step.replace('-', '_')]).toBe(answer.body.detail ?? null);
  }
});

test('a room holds one live booking a night, however its name is typed', async () => {
  const { book, after } = await desk();
  await after([]);
  for (const room of ['Suite Å', 'suite å', ' SUITE   Å', 'SuiteÅ', 'Suite\u00a0A\u030a']) {
    expect(await outcome(book({ room, check_in: '2030-05-12', check_out: '2030-05-14' }))).toBe('409 room_taken');
  }
  await ok(book({ room: 'Suite A' }));
  await ok(book({ check_in: '2030-05-13', check_out: '2030-05-14' }));
  await ok((await desk()).book());
});

test('of many bookings of one night at once, one stands', async () => {
  const { book } = await desk();
  expect(await race(12, () => book())).toEqual({ '201': 1, '409 room_taken': 11 });
});

test('the database itself refuses a double booking', async () => {
  const { hotel, after } = await desk();
  await after([]);
  const columns = 'hotel_id, guest_name, room, room_key, check_in, check_out';
  const copy = `INSERT INTO bookings (${columns}) SELECT ${columns} FROM bookings WHERE hotel_id = $1`;
  await expect(world.server.sql(copy, [hotel.id])).rejects.toThrow('bookings_overlap');
});

test('a cancel racing a check-in leaves one of them done', async () => {
  const { gm, after } = await desk();
  const url = await after(['confirm']);
  const step = (index: number) => gm.post(`${url}/${index % 2 ? 'cancel' : 'check-in'}`);
  expect(await race(6, step)).toEqual({ '200': 1, '409 illegal_step': 5 });
});

test('an edit cannot take a booked room, set the status or change an ended booking', async () => {
  const { gm, after } = await desk();
  const [first, second] = [await after([]), await after([], { room: '12' })];
  expect(await outcome(gm.patch(second, { room: 'suite å' }))).toBe('409 room_taken');
  expect(await outcome(gm.patch(second, { status: 'checked_in' }))).toBe('400 validation_error');
  expect(await outcome(gm.patch(second, { check_out: '2030-05-10' }))).toBe('400 validation_error');
  expect(await outcome(gm.patch(second, { check_out: '2030-06-31' }))).toBe('400 validation_error');

  await ok(gm.post(`${first}/cancel`));
  expect(await ok(gm.patch(second, { room: 'suite å' }))).toMatchObject({ room: 'suite å', guest_name: 'Ada Byrne' });
  expect(await outcome(gm.patch(first, { note: 'Late' }))).toBe('409 booking_ended');
});

test('the list is filtered by guest, room, status and days', async () => {
  const { gm, url, after } = await desk();
  await after(['confirm']);
  await after([], { guest_name: 'Ben Okafor', room: '12', check_in: '2030-06-01', check_out: '2030-06-02' });
  const rooms = async (query: string) => (await ok(gm.get(`${url}?${query}`))).results.map(({ room }: any) => room);

  for (const query of ['search=byrne', 'room=SUITE%C3%A5', 'status=confirmed', 'from=2030-05-13&to=2030-05-31']) {
    expect([query, await rooms(query)]).toEqual([query, ['Suite Å']]);
  }
  expect(await rooms('from=2030-05-14')).toEqual(['12']);
});
