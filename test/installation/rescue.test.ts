import { afterEach, beforeAll, expect, test } from '@jest/globals';
import { actionsAbout, enrolFactor, times, tryLogin } from '../auth/helpers.js';
import { printedPassword } from '../support/printed-logins.js';
import { ok, outcome } from '../support/client.js';
import { startServer } from '../support/server.js';
import { World, type Member, type TestHotel } from '../support/world.js';

let world: World;
let hotel: TestHotel;

beforeAll(async () => {
  world = await World.start();
  hotel = await world.hotel();
});

afterEach(() => world.server.sql('UPDATE users SET is_superuser = (id = $1)', [world.root.userId]));

async function rescued({ username }: Member, ...options: string[]) {
  const { stdout } = await world.server.cli('admin', 'reset-password', ...options, username);
  return ok(tryLogin(world, { username, password: printedPassword(stdout, username) }));
}

test('a rescue lifts a second factor, deactivation and the throttle, and promotes nobody', async () => {
  const ann = await hotel.hire();
  await enrolFactor(ann);
  await Promise.all(times(10, () => tryLogin(world, { ...ann, password: 'not the password' })));
  expect(await outcome(tryLogin(world, ann))).toBe('429 throttled');
  await ok(world.root.patch(`/platform/users/${ann.userId}`, { is_active: false }));

  expect(await rescued(ann)).toMatchObject({ is_superuser: false, must_change_password: true });
  expect(await actionsAbout(world, ann)).toContain('password.rescue');
});

test('an installation left without a superuser names the command that makes one', async () => {
  const { database, sql } = world.server;
  await sql('UPDATE users SET is_superuser = false');
  await expect(startServer({ database })).rejects.toThrow('keyrack admin reset-password --superuser USERNAME');

  expect(await rescued(hotel.gm, '--superuser')).toMatchObject({ is_superuser: true });
  expect(await actionsAbout(world, hotel.gm)).toContain('user.update');
  await startServer({ database });
});
