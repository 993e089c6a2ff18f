// What a login by PIN may do: the job in its terminal's hotel, less all that administers access.
import type { Catalog } from '../catalog/catalog.js';
import { fromCode } from '../catalog/permit.js';
import type { Requirement } from '../decide.js';
import { resolveAccess, type Access } from '../resolve-access.js';

/** A module that has an administrative permission in it is closed as a whole. */
function isAdministrativeNav(catalog: Catalog, slug: string | null): boolean {
  return slug !== null && [...catalog.permissions.values()].some((each) => each.administrative && each.nav === slug);
}

function isAdministrative(catalog: Catalog, name: string): boolean {
  const permission = catalog.permissions.get(name);
  return !permission || permission.administrative || isAdministrativeNav(catalog, permission.nav);
}

/** A requirement that names no nav or permission, or names a level, does not show that its route is harmless. */
export function isForTerminals(catalog: Catalog, { navs = [], permissions = [], level }: Requirement): boolean {
  return (
    level === undefined &&
    navs.length + permissions.length > 0 &&
    !navs.some((slug) => isAdministrativeNav(catalog, slug)) &&
    !permissions.some((name) => isAdministrative(catalog, name))
  );
}

export function accessAtTerminal({ catalog, person, hotel, at }: Access, terminalHotelId: number): Access {
  const jobs = person.jobs.filter(({ hotelId }) => hotelId === terminalHotelId);
  const access = resolveAccess(catalog, { ...person, isSuperuser: false, platformRoles: [], jobs }, hotel, at);
  const items = access.payload.navigation_items.filter(({ slug }) => !isAdministrativeNav(catalog, slug));
  const permissions = new Map([...access.permissions].filter(([name]) => !isAdministrative(catalog, name)));
  return {
    ...access,
    permissions,
    payload: {
      ...access.payload,
      allowed_navs: items.map(({ slug }) => slug),
      navigation_items: items,
      permissions: access.payload.permissions.filter((code) => permissions.has(fromCode(code).name)),
    },
  };
}
