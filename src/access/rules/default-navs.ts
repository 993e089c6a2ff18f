// The navs that go with a role or a level. Neither implies one: these are only what is offered, or given when asked for.
import { ADMIN_NAVS } from '../catalog/built-in.js';
import type { Level } from '../catalog/levels.js';
import type { NavFacts, RoleFacts } from '../facts/facts.js';
import type { HotelAccess } from '../resolve-access.js';

const LEVEL_NAVS: Record<Level, readonly string[]> = {
  regular_staff: [],
  staff_admin: ['staff_management'],
  super_staff_admin: ADMIN_NAVS,
};

export const navsOfLevel = (level: Level): readonly string[] => LEVEL_NAVS[level];

/** In menu order. Those that are switched off, or reserved and so not the caller's to give, are left out. */
export function defaultNavsOf(
  { hotel, isSuperuser }: HotelAccess,
  roles: readonly RoleFacts[],
  level: Level = 'regular_staff',
): NavFacts[] {
  const wanted = [...roles.flatMap(({ defaultNavs }) => defaultNavs), ...navsOfLevel(level)];
  return hotel.navs.filter(
    ({ slug, isActive, isReserved }) => isActive && (isSuperuser || !isReserved) && wanted.includes(slug),
  );
}
