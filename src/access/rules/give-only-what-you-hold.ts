// Give only what you hold, and for no longer than you hold it.
import { forbidden } from '../../infra/http/api-error.js';
import type { GrantFacts } from '../facts/facts.js';
import { toIso } from '../facts/grants.js';
import { grantHoldings, heldUntil, type Holding, holdingsOf, type Right } from '../holdings.js';
import type { Access, HotelAccess } from '../resolve-access.js';
import { isFranchisee, isGroupAdmin, isSuperStaffAdmin, MANAGE_ACCESS } from './rank.js';

export function describeRight({ catalog, hotel }: Access, { kind, name }: Right): string {
  return kind === 'nav'
    ? `the ${hotel?.navs.find(({ slug }) => slug === name)?.name ?? name} module (${name})`
    : `the permission "${catalog.permissions.get(name)?.label ?? name}" (${name})`;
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
  const held = heldUntil(giveableHoldings(giver), right, giver.at);
  if (held >= until) return;
  const what = describeRight(giver, right);
  throw forbidden(
    held > giver.at
      ? `You hold ${what} only until ${toIso(held)}, so you cannot give it for longer.`
      : `You cannot give ${what}, because you do not hold it in your own right.`,
  );
}

/** The limits that hold however a right is given, passing on included. */
export function assertNotWithheld(giver: HotelAccess, right: Right): void {
  if (giver.isSuperuser) return;
  if (right.kind === 'nav' && giver.hotel.navs.find(({ slug }) => slug === right.name)?.isReserved) {
    throw forbidden(`Only a superuser gives or takes away ${describeRight(giver, right)}, which is reserved.`);
  }
  if (right.kind === 'permission' && right.name === MANAGE_ACCESS && isFranchisee(giver)) {
    throw forbidden(`In a franchise hotel only head office gives ${describeRight(giver, right)}.`);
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
