import { beforeAll, expect, test } from '@jest/globals';
import { ok, outcome } from '../../support/client.js';
import { RACE_ROUNDS } from '../../support/soak.js';
import { newPassword, World, type Member } from '../../support/world.js';
import { holderOf, officeUser, platformRole, userPath } from './people.js';

let world: World;
beforeAll(async () => {
  world = await World.start();
});

const edit = (actor: Member, slug: string, permissions: string[]) =>
  outcome(actor.patch(`/platform/roles/${slug}`, { permissions }));
const clerkWith = async (...permissions: string[]) =>
  holderOf(world, await platformRole(world, ['user.manage', ...permissions]));

test('a role is defined, held, edited and deleted', async () => {
  const { root } = world;
  const role = await root
    .post('/platform/roles', { name: 'Revenue', slug: 'revenue', permissions: ['booking.*'] })
    .expect(201);
  expect(role.body.permissions).toEqual(['booking.manage.all', 'booking.read.all']);
  const analyst = await holderOf(world, 'revenue');
  expect(await edit(root, 'revenue', ['booking.read'])).toBe('200');
  expect((await analyst.me()).permissions).toEqual(['booking.read.all']);

  const inUse = await root.delete('/platform/roles/revenue').expect(409);
  expect(inUse.body.detail).toContain('1 person holds');
  expect((await ok(root.get('/platform/roles'))).results).toContainEqual(
    expect.objectContaining({ slug: 'revenue', holder_count: 1, delete_refusal: inUse.body.detail }),
  );
  await ok(root.patch(userPath(analyst), { platform_roles: [] }));
  await root.delete('/platform/roles/revenue').expect(204);
  await root.get('/platform/roles/revenue').expect(404);
});

test('bad definitions are refused by name, and the system role stays whole', async () => {
  const define = (slug: string, permissions: string[]) =>
    world.root.post('/platform/roles', { name: slug, slug, permissions });
  expect((await define('odd', ['stock.juggle']).expect(400)).body.detail).toContain('stock.juggle');
  expect(await outcome(define('odd', ['*']))).toBe('400 invalid_permissions');
  expect(await outcome(define('support', []))).toBe('409 slug_taken');
  expect(await outcome(world.root.patch('/platform/roles/support', { slug: 'help' }))).toBe('400 validation_error');
  expect(await edit(world.root, 'platform_admin', ['user.manage'])).toBe('400 system_role');
  expect(await outcome(world.root.delete('/platform/roles/platform_admin'))).toBe('400 system_role');
});

test('nobody puts into a role what they lack', async () => {
  const clerk = await clerkWith('stock.read');
  const define = (permissions: string[]) =>
    outcome(clerk.post('/platform/roles', { name: 'Stock', slug: 'stock', permissions }));
  expect(await define(['stock.*'])).toBe('403 permission_denied');
  expect(await define(['stock.read'])).toBe('201');
  expect(await edit(clerk, 'stock', ['stock.read', 'hotel.govern'])).toBe('403 permission_denied');
});

test('an edit may not change a holder who stands above the editor', async () => {
  const clerk = await clerkWith('stock.read', 'hotel.read');
  const role = await platformRole(world, ['stock.read', 'hotel.read']);
  await holderOf(world, role, 'operations');
  expect(await edit(clerk, role, ['hotel.read'])).toBe('403 permission_denied');
  // Operations still gives them hotel.read.
  expect(await edit(clerk, role, ['stock.read'])).toBe('200');
});

test('an edit may not lock its editor out, or add to someone whose password another knows', async () => {
  const role = await platformRole(world, ['user.manage', 'stock.read']);
  const clerk = await holderOf(world, role);
  expect(await edit(clerk, role, ['stock.read'])).toBe('400 self_lockout');

  await ok(world.root.patch(userPath(clerk), { password: newPassword() }));
  expect(await edit(world.root, role, ['user.manage', 'stock.*'])).toBe('403 password_change_required');
  expect(await edit(world.root, role, ['user.manage'])).toBe('200');
});

test('a role deleted as it is assigned ends up one or the other', async () => {
  const user = await officeUser(world);
  for (let round = 0; round < RACE_ROUNDS; round++) {
    const role = await platformRole(world, ['stock.read']);
    const outcomes = await Promise.all([
      outcome(world.root.patch(userPath(user), { platform_roles: [role] })),
      outcome(world.root.delete(`/platform/roles/${role}`)),
    ]);
    expect([
      ['200', '409 role_in_use'],
      ['400 invalid_roles', '204'],
    ]).toContainEqual(outcomes);
  }
});
