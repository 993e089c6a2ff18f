import { ok } from '../../support/client.js';
import { newPassword, unique, type Member, type World } from '../../support/world.js';

export const userPath = ({ userId }: Member) => `/platform/users/${userId}`;

/** Someone with no staff profile, who chose their password through a link and has signed in. */
export async function officeUser(world: World, fields: object = {}): Promise<Member> {
  const { id, username } = await ok(world.root.post('/platform/users', { username: unique('office'), ...fields }));
  const { token } = await ok(world.root.post(`/platform/users/${id}/password-link`));
  const password = newPassword();
  await ok(world.anonymous.post('/auth/set-password', { token, new_password: password }));
  return world.signIn(username, password);
}

/** Returns its slug. */
export async function platformRole(world: World, permissions: string[]): Promise<string> {
  const slug = unique('desk');
  await ok(world.root.post('/platform/roles', { name: slug, slug, permissions }));
  return slug;
}

export const holderOf = (world: World, ...platform_roles: string[]) => officeUser(world, { platform_roles });
