import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import pg from 'pg';
import { Client, ok, outcome } from '../../support/client.js';
import { startServer } from '../../support/server.js';
import { waitUntil } from '../../support/wait.js';
import { World, type Member, type TestHotel } from '../../support/world.js';
import { openStream } from '../events-stream.js';
import { backdate, claimsOf, Desk, setPin, times } from '../helpers.js';
import { errorOf, TestApp } from '../oauth/test-app.js';
import { leaveIdle, setPolicy } from './helpers.js';

const ENDED = '401 not_authenticated';
const BACKGROUND = { 'x-keyrack-background': '1' };

let world: World;
let hotel: TestHotel;
let ann: Member;

beforeAll(async () => {
  world = await World.start({ shared: false });
});
beforeEach(async () => {
  hotel = await world.hotel();
  await setPolicy(world, hotel, { idle_minutes: 15 });
  ann = await hotel.hire();
});

const minutesLeft = async (login: Client) =>
  Math.round((await ok(login.get('/me/idle').set(BACKGROUND))).seconds_left / 60);

test('a login ends when idle, for good, and use starts the time again', async () => {
  await leaveIdle(world, ann, '14 minutes');
  expect(await minutesLeft(ann)).toBe(1);
  await ok(ann.get('/auth/check'));
  expect(await minutesLeft(ann)).toBe(15);
  await leaveIdle(world, ann, '15 minutes');
  expect(await outcome(ann.post('/auth/refresh'))).toBe(ENDED);
  await setPolicy(world, hotel, { idle_minutes: null });
  expect(await outcome(ann.get('/me'))).toBe(ENDED);
  expect(await ok(hotel.gm.get('/me/idle'))).toEqual({ seconds_left: null });
});

test('many requests write once', async () => {
  await world.server
    .sql(`CREATE TABLE IF NOT EXISTS public.test_writes (id int); GRANT ALL ON public.test_writes TO PUBLIC;
    CREATE FUNCTION count_write() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO public.test_writes VALUES (NEW.id); RETURN NULL; END $$`);
  await leaveIdle(world, ann, '2 minutes');
  await world.server.sql(
    'CREATE TRIGGER count_write AFTER UPDATE ON sessions FOR EACH ROW EXECUTE FUNCTION count_write()',
  );
  await Promise.all(times(20, () => ann.me()));
  for (let i = 0; i < 20; i++) await ann.me();
  expect(await minutesLeft(ann)).toBe(15);
  const writes = await world.server.sql('SELECT FROM public.test_writes WHERE id = $1', [claimsOf(ann.token).sid]);
  await world.server.sql('DROP FUNCTION count_write CASCADE; DROP TABLE public.test_writes');
  expect(writes).toHaveLength(1);
});

test('a use that no request waits for is stored all the same: unasked, after a lock, and at a stop', async () => {
  const id = claimsOf(ann.token).sid;
  const isNoted = async () =>
    (await world.server.sql("SELECT FROM sessions WHERE id = $1 AND last_seen_at > now() - interval '1 minute'", [id]))
      .length === 1;
  await leaveIdle(world, ann, '2 minutes');
  await leaveIdle(world, hotel.gm, '2 minutes');
  const holder = new pg.Client(world.server.database.url);
  await holder.connect();
  try {
    await holder.query(`BEGIN; SET LOCAL app.across_hotels = 'on'`);
    expect((await holder.query('SELECT FROM sessions WHERE id = $1 FOR UPDATE', [id])).rowCount).toBe(1);
    await Promise.all([ann.me(), hotel.gm.me()]);
    expect([await minutesLeft(hotel.gm), await minutesLeft(ann)]).toEqual([15, 13]);
  } finally {
    await holder.end();
  }
  await waitUntil(isNoted);

  await leaveIdle(world, ann, '2 minutes');
  const other = await startServer({ database: world.server.database });
  await new Client(other.url, ann.token).me();
  await other.stop();
  expect(await isNoted()).toBe(true);
});

test('neither polling nor an event stream is use, and the stream tells of the end', async () => {
  await leaveIdle(world, ann, '12 minutes');
  const stream = await openStream(ann);
  expect(await stream.next()).toMatchObject({ event: 'access', idle_seconds: 900 });
  await ok(ann.get('/me').set(BACKGROUND));
  await ok(ann.post('/auth/refresh').set(BACKGROUND));
  expect(await minutesLeft(ann)).toBe(3);
  await leaveIdle(world, ann, '179 seconds');
  expect(await stream.next()).toMatchObject({ event: 'ended', status: 401 });
});

test('use on one instance counts on another that holds an older copy', async () => {
  const other = await startServer({ database: world.server.database });
  const there = new Client(other.url, ann.token);
  await setPolicy(world, hotel, { idle_minutes: 30 });
  await leaveIdle(world, ann, '20 minutes');
  expect(await minutesLeft(there)).toBe(10);
  await ann.me();
  // By the copy that the other instance holds, the login is now idle.
  await setPolicy(world, hotel, { idle_minutes: 15 });
  expect(await minutesLeft(there)).toBe(15);
  await other.stop();
});

test("work in an app counts, but renewing its token does not, and it ends with its person's login", async () => {
  const app = await TestApp.register(world);
  const opened = await app.open(ann);
  await leaveIdle(world, ann, '10 minutes');
  const inApp = await app.refresh(opened);
  expect(await minutesLeft(ann)).toBe(5);
  await inApp.me();
  expect(await minutesLeft(ann)).toBe(15);
  await leaveIdle(world, ann, '15 minutes');
  expect(await errorOf(app.refresh(inApp))).toBe('invalid_grant');
  expect(await outcome(inApp.get('/me'))).toBe(ENDED);
});

test('at a terminal the shorter limit locks', async () => {
  const desk = await Desk.enrol(hotel.gm, hotel.path, { idle_seconds: 1800 });
  const byPin = await desk.switchTo(await setPin(ann));
  expect(await byPin.me()).toMatchObject({ idle_seconds: 900, at_terminal: { idle_seconds: 900 } });
  await backdate(world, byPin, 'last_seen_at', '15 minutes');
  expect(await outcome(byPin.get('/me'))).toBe('401 terminal_locked');
});

test('the shortest of several hotels holds, and switching it on signs out nobody who may be at work', async () => {
  const other = await world.hotel();
  const away = await other.hire();
  await world.addJob(ann, other);
  await leaveIdle(world, other.gm, '9 minutes');
  await leaveIdle(world, away, '16 minutes');
  await setPolicy(world, other, { idle_minutes: 5 });
  expect([await outcome(other.gm.get('/me')), await outcome(away.get('/me'))]).toEqual(['200', ENDED]);
  expect(await ann.me()).toMatchObject({ hotel_slug: hotel.slug, idle_seconds: 300 });
});

test('an idle login is not listed', async () => {
  await leaveIdle(world, await world.signIn(ann.username, ann.password), '15 minutes');
  expect((await ok(ann.get('/me/sessions'))).count).toBe(1);
});
