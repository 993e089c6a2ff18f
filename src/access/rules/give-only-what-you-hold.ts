// Give only what you hold, and for no longer than you hold it.
import { defineRefusal } from '../../infra/http/refusal.js';
import { isHeldForDepartment } from '../facts/department.js';
import type { GrantFacts } from '../facts/facts.js';
import { grantHoldings, heldUntil, type Holding, holdingsOf, type Right } from '../holdings.js';
import { nameRight, rightInWords } from '../named-right.js';
import type { Access, HotelAccess } from '../resolve-access.js';
import { isFranchisee, isGroupAdmin, isSuperStaffAdmin, MANAGE_ACCESS } from './rank.js';

const notHeld = defineRefusal({
  code: 'not_held',
  params: { right: 'right' },
  sentence: ({ right }) => `You cannot give ${rightInWords(right)}, because you do not hold it in your own right.`,
});

const heldOnlyUntil = defineRefusal({
  code: 'held_only_until',
  params: { right: 'right', until: 'time' },
  sentence: ({ right, until }) =>
    `You hold ${rightInWords(right)} only until ${until}, so you cannot give it for longer.`,
});

const heldOnlyForDepartment = defineRefusal({
  code: 'held_only_for_department',
  params: { right: 'right' },
  sentence: ({ right }) =>
    `You hold ${rightInWords(right)} only for your department. Giving it takes holding it for the whole hotel.`,
});

const reservedNav = defineRefusal({
  code: 'reserved_nav',
  params: { right: 'nav' },
  sentence: ({ right }) => `Only a superuser gives or takes away ${rightInWords(right)}, which is reserved.`,
});

const franchisePermission = defineRefusal({
  code: 'franchise_permission',
  params: { right: 'right' },
  sentence: ({ right }) => `In a franchise hotel only a group admin at head office gives ${rightInWords(right)}.`,
});

export function describeRight(access: Access, right: Right): string {
  return rightInWords(nameRight(access, right));
}

const giveable = new WeakMap<Access, Holding[]>();

/** What was passed on to someone is theirs to use, never to give. */
function giveableHoldings(access: Access): Holding[] {
  let holdings = giveable.get(access);
  if (!holdings) {
    holdings = holdingsOf(access, access.at).filter(
      ({ source, paused }) => !paused && !('grant' in source && source.grant.parent),
    );
    giveable.set(access, holdings);
  }
  return holdings;
}

/** Throws unless the giver holds the right from now until `until`. */
export function assertHolds(giver: Access, right: Right, until: number): void {
  // Its receiver's department need not be the giver's, nor stay so.
  const needed: Right = right.scope === 'department' ? { ...right, scope: 'assigned' } : right;
  const held = heldUntil(giveableHoldings(giver), needed, giver.at);
  if (held >= until) return;
  const named = nameRight(giver, right);
  if (isHeldForDepartment(giver, right.name) && right.scope !== 'own') throw heldOnlyForDepartment({ right: named });
  throw held > giver.at
    ? heldOnlyUntil({ right: named, until: new Date(held).toISOString() })
    : notHeld({ right: named });
}

/** The limits that hold however a right is given, passing on included. */
export function assertNotWithheld(giver: HotelAccess, right: Right): void {
  if (giver.isSuperuser) return;
  if (right.kind === 'nav' && giver.hotel.navs.find(({ slug }) => slug === right.name)?.isReserved) {
    throw reservedNav({ right: nameRight(giver, right) });
  }
  if (right.kind === 'permission' && right.name === MANAGE_ACCESS && isFranchisee(giver)) {
    throw franchisePermission({ right: nameRight(giver, right) });
  }
}

export function assertMayGive(giver: HotelAccess, right: Right, until = Infinity): void {
  if (giver.isSuperuser) return;
  assertNotWithheld(giver, right);
  if (right.kind === 'nav' && (isSuperStaffAdmin(giver) || isGroupAdmin(giver))) return;
  assertHolds(giver, right, until);
}

export function assertMayGiveGrant(giver: HotelAccess, grant: GrantFacts): void {
  for (const holding of grantHoldings(giver.catalog, giver.hotel, grant)) assertMayGive(giver, holding, holding.until);
}
