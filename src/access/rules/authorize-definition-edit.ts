// Editing a role or a navigation item changes everyone who holds it, and is judged as such.
import { defineRefusal } from '../../infra/http/refusal.js';
import { ADMIN_NAVS } from '../catalog/built-in.js';
import { covers, widest } from '../catalog/permit.js';
import { type Employee, type HotelFacts, inMenuOrder, type NavFacts, type RoleFacts } from '../facts/facts.js';
import { groupByAccess } from '../facts/group-by-access.js';
import { exceeds, type Holding, navRight, permissionRight, storedHoldings, unpaused } from '../holdings.js';
import type { HotelAccess } from '../resolve-access.js';
import { assertMayGive } from './give-only-what-you-hold.js';
import { assertNotUpward, isSelf } from './not-upward.js';
import { assertMayEditOwnAccess, assertNoLockout, selfPromotion } from './not-yourself.js';
import { isSuperStaffAdmin } from './rank.js';

const reservedNavEdit = defineRefusal({
  code: 'reserved_nav_edit',
  sentence: () => 'Only a superuser creates or changes a reserved module.',
});

const adminNavRemoval = defineRefusal({
  code: 'admin_nav_removal',
  params: { name: 'string' },
  sentence: ({ name }) => `Only a superuser switches off or deletes ${name}: the hotel's admins depend on it.`,
});

export function withRole(hotel: HotelFacts, role: RoleFacts): HotelFacts {
  return { ...hotel, roles: hotel.roles.map((each) => (each.id === role.id ? role : each)) };
}

export function withNav(hotel: HotelFacts, nav: NavFacts): HotelFacts {
  return { ...hotel, navs: inMenuOrder(hotel.navs.map((each) => (each.id === nav.id ? nav : each))) };
}

/** A paused grant of the same thing makes up for nothing today, so what is not paused is compared as well. */
function givesMore(holdings: Holding[], others: Holding[], now: number): boolean {
  return exceeds(holdings, others, now) || exceeds(unpaused(holdings), unpaused(others), now);
}

/** A new role has no `before` and no holders. */
export function authorizeRoleEdit(
  actor: HotelAccess,
  before: RoleFacts | null,
  after: RoleFacts,
  holders: readonly Employee[],
): void {
  if (actor.isSuperuser) return;
  const { catalog, hotel, at } = actor;
  const had = widest(before ? catalog.permitsOfRole(before, 'hotel') : []);
  for (const permit of catalog.permitsOfRole(after, 'hotel')) {
    if (!covers(had.get(permit.name), permit.scope)) assertMayGive(actor, permissionRight(permit));
  }
  for (const slug of after.defaultNavs) {
    if (!before?.defaultNavs.includes(slug)) assertMayGive(actor, navRight(slug));
  }

  const hotelAfter = withRole(hotel, after);
  const self = holders.filter(({ person }) => isSelf(actor, person));
  const others = groupByAccess(holders.filter(({ person }) => !person.isSuperuser && !isSelf(actor, person)));
  for (const holder of [...others.map(([first]) => first), ...self]) {
    const held = storedHoldings(catalog, hotel, holder.job, at);
    const willHold = storedHoldings(catalog, hotelAfter, holder.job, at);
    const gains = givesMore(willHold, held, at);
    if (!gains && !givesMore(held, willHold, at)) continue;
    assertNotUpward(actor, holder);
    if (!isSelf(actor, holder.person)) continue;
    if (gains) throw selfPromotion();
    assertMayEditOwnAccess(actor);
    assertNoLockout(actor, { ...actor, hotel: hotelAfter });
  }
}

/** A new item has no `before`, and a deleted one no `after`. */
export function authorizeNavEdit(
  actor: HotelAccess,
  before: NavFacts | null,
  after: NavFacts | null,
  holders: readonly Employee[],
): void {
  if (actor.isSuperuser) return;
  if (before?.isReserved || after?.isReserved) throw reservedNavEdit();
  if (!before || before.isActive === after?.isActive) return;
  if (ADMIN_NAVS.includes(before.slug) && !after?.isActive) {
    throw adminNavRemoval({ name: before.name });
  }
  for (const holder of holders.filter(({ person }) => !person.isSuperuser)) {
    assertNotUpward(actor, holder);
    if (!after?.isActive) continue;
    if (isSelf(actor, holder.person) && !isSuperStaffAdmin(actor)) throw selfPromotion();
    assertMayGive(actor, navRight(before.slug));
  }
}
