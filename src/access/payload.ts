import type { NavCategory } from './catalog/definition.js';
import type { Level } from './catalog/levels.js';
import type { HotelFacts, NavSettings } from './facts/facts.js';
import { resolveNavPath } from './nav-url.js';

export interface NavigationEntry {
  id: number;
  name: string;
  slug: string;
  path: string;
  url: string | null;
  description: string;
  category: NavCategory;
  display_order: number;
  is_active: boolean;
  is_reserved: boolean;
}

/** The keys that every login, `/me`, refresh and editor response has. */
export interface CanonicalPayload {
  is_staff: boolean;
  is_superuser: boolean;
  hotel_slug: string | null;
  access_level: Level | null;
  allowed_navs: string[];
  navigation_items: NavigationEntry[];
  permissions: string[];
}

export function toNavigationEntry(nav: NavSettings, hotel: HotelFacts | null): NavigationEntry {
  const { id, name, slug, path, description, category } = nav;
  return {
    id,
    name,
    slug,
    path,
    url: hotel && resolveNavPath(hotel, path),
    description,
    category,
    display_order: nav.displayOrder,
    is_active: nav.isActive,
    is_reserved: nav.isReserved,
  };
}

const entries = new WeakMap<HotelFacts, Map<NavSettings, NavigationEntry>>();

/** Facts are never changed in place, so one entry serves all of a hotel's staff. */
export function sharedEntryOf(nav: NavSettings, hotel: HotelFacts): NavigationEntry {
  let ofHotel = entries.get(hotel);
  if (!ofHotel) entries.set(hotel, (ofHotel = new Map<NavSettings, NavigationEntry>()));
  let entry = ofHotel.get(nav);
  if (!entry) ofHotel.set(nav, (entry = Object.freeze(toNavigationEntry(nav, hotel))));
  return entry;
}

/** What is stored of a nav, for the audit trail. */
export function navDefinition(nav: NavSettings): Omit<NavigationEntry, 'url'> {
  const { url, ...definition } = toNavigationEntry(nav, null);
  return definition;
}
