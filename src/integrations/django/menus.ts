// Works out what was on someone's menu in the Django backend.
import type { Level } from '../../access/catalog/levels.js';
import { type DumpRecord, scalarOf } from './dump.js';
import { shown } from './report.js';
import type { Run } from './run.js';

const EVERYONES = ['home', 'chat'];

/** HotelMate keeps these in its code, so no dump holds them. */
const LEVEL_MENUS: Record<Level, string[] | 'all'> = {
  regular_staff: EVERYONES,
  staff_admin: [
    ...EVERYONES,
    'rooms',
    'room_bookings',
    'restaurant_bookings',
    'housekeeping',
    'attendance',
    'maintenance',
    'hotel_info',
  ],
  super_staff_admin: 'all',
};

/** The ids of the items that someone's role and level add to their own. `navs` are their hotel's. */
export function inheritedNavIds(run: Run, staff: DumpRecord, level: Level, navs: Map<DumpRecord, number>): number[] {
  if (!run.hasRoleMenus) return [];
  const ofRole = itemsOf(run, run.source.role.find(staff.fields.role));
  const ofLevel = LEVEL_MENUS[level];
  return [...navs]
    .filter(([nav]) => ofLevel === 'all' || ofLevel.includes(scalarOf(nav.fields.slug)) || ofRole.includes(nav))
    .map(([, id]) => id);
}

/** Of any hotel: a role that hotels share lists the items of each. */
function itemsOf({ source, report }: Run, role: DumpRecord | undefined): DumpRecord[] {
  if (!role) return [];
  return [role.fields.default_navigation_items ?? []].flat().flatMap((reference) => {
    const nav = source.nav.find(reference);
    if (!nav) report.warn(role, `the nav ${shown(reference)} is not in the dump, and was left out.`);
    return nav ?? [];
  });
}
