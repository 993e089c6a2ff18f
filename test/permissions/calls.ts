// Short names for the calls that the stories about access make most.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, ok } from '../support/client.js';
import { ALL_NAVS, type TestHotel, unique, type World } from '../support/world.js';

export const DENIED = '403 permission_denied';
export const LOCKOUT = '400 self_lockout';

interface Staff {
  id: number;
}

export const editorOf = ({ id }: Staff) => `/staff/${id}/permissions`;
export const edit = (by: Client, target: Staff, body: object) => by.patch(editorOf(target), body);
export const setActive = (by: Client, { id }: Staff, is_active: boolean) => by.patch(`/staff/${id}`, { is_active });
export const navsOf = async (member: Client) => (await member.me()).allowed_navs;
export const permissionsOf = async (member: Client) => (await member.me()).permissions;

export const grant = (by: Client, { id }: Staff, kind: string, value: string, terms: object = {}) =>
  by.post(`/staff/${id}/grants`, { kind, value, ...terms });
export const grantsOf = async (by: Client, { id }: Staff) => (await ok(by.get(`/staff/${id}/grants`))).results;
export const revoke = (by: Client, given: { id: number; staff_id: number }) =>
  by.delete(`/staff/${given.staff_id}/grants/${given.id}`);

export const switchNav = (by: Client, hotel: TestHotel, slug: string, is_active: boolean) =>
  by.patch(`${hotel.path}/navigation-items/${slug}`, { is_active });

export const secondAdmin = (hotel: TestHotel) =>
  hotel.hire({ access_level: 'super_staff_admin', allowed_navs: ALL_NAVS });

/** A staff admin with the doors to administration, and these permissions on top of the level's. */
export async function deputy(hotel: TestHotel, ...permissions: string[]) {
  return hotel.hire({
    access_level: 'staff_admin',
    roles: permissions.length > 0 ? [await hotel.role(permissions)] : [],
    allowed_navs: ['home', 'chat', 'staff_management', 'admin_settings', 'attendance'],
  });
}

/** A user with a platform role and no job anywhere. */
export async function headOffice(world: World, role = 'platform_admin') {
  return world.addPlatformRole(await world.userWithoutProfile(await world.hotel()), role);
}

export async function addNav(by: Client, hotel: TestHotel, fields: object = {}): Promise<string> {
  const slug = unique('module');
  await ok(by.post(`${hotel.path}/navigation-items`, { name: slug, slug, path: `/${slug}`, ...fields }));
  return slug;
}

export const sleepUntil = (time: number) => sleep(Math.max(0, time - Date.now()) + 20);

export const column = (page: { results: Record<string, unknown>[] }, key: string) =>
  page.results.map((row) => row[key]);
