import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { RACE_ROUNDS } from '../../support/soak.js';
import { World, type Member } from '../../support/world.js';
import { holderOf, userPath } from './people.js';

let world: World;
let [ada, ben] = [] as Member[] as [Member, Member];

beforeAll(async () => {
  world = await World.start();
  [ada, ben] = [await holderOf(world, 'platform_admin'), await holderOf(world, 'platform_admin')];
});

/** Leaves those two as the only superusers, both active and signed in. */
async function reset() {
  await world.server.sql('UPDATE users SET is_active = true, is_superuser = id = ANY($1)', [[ada.userId, ben.userId]]);
  [ada, ben] = await Promise.all([world.signIn(ada.username, ada.password), world.signIn(ben.username, ben.password)]);
}
beforeEach(reset);

test('the last active superuser cannot step down', async () => {
  await ok(ada.patch(userPath(ben), { is_active: false }));
  const { body } = await ada.patch(userPath(ada), { is_superuser: false }).expect(400);
  expect(body).toMatchObject({ error_code: 'self_lockout', detail: expect.stringContaining('active superuser') });
  await ok(ada.patch(userPath(ben), { is_active: true }));
  expect(await outcome(ada.patch(userPath(ada), { is_superuser: false, platform_roles: [] }))).toBe('400 self_lockout');
  expect(await outcome(ada.patch(userPath(ada), { is_superuser: false }))).toBe('200');
});

test.each([
  ['demote each other', { is_superuser: false }, false],
  ['deactivate each other', { is_active: false }, false],
  ['step down', { is_superuser: false }, true],
])('when the last two %s at once, one remains', async (_, body, isSelf) => {
  for (let round = 0; round < RACE_ROUNDS; round++) {
    const answers = await Promise.all([
      ada.patch(userPath(isSelf ? ada : ben), body),
      ben.patch(userPath(isSelf ? ben : ada), body),
    ]);
    expect(answers.map(({ status }) => Math.floor(status / 100)).sort()).toEqual([2, 4]);
    expect(await world.server.sql('SELECT FROM users WHERE is_superuser AND is_active')).toHaveLength(1);
    await reset();
  }
});
