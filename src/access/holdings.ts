import type { Catalog } from './catalog/catalog.js';
import type { Level } from './catalog/levels.js';
import { covers, type Permit } from './catalog/permit.js';
import type { GrantFacts, HotelFacts, Job, Person, PlatformRoleFacts, RoleFacts } from './facts/facts.js';
import { navOf, roleOf } from './facts/grants.js';
import { isPaused, spanOf } from './facts/in-force.js';
import { ALWAYS, coveredUntil, type Span } from './facts/span.js';

export type Source =
  | { type: 'superuser' | 'every_user' | 'public' }
  | { type: 'level'; level: Level }
  | { type: 'grant'; grant: GrantFacts }
  | { type: 'role'; role: RoleFacts; grant: GrantFacts }
  | { type: 'platform_role'; role: PlatformRoleFacts };

/** A permission at a scope, or a nav, whose name is its slug and whose scope is always `assigned`. */
export interface Right extends Permit {
  kind: 'nav' | 'permission';
}

/** One right from one source for one span of time. */
export interface Holding extends Right, Span {
  source: Source;
  paused: boolean;
}

export const navRight = (slug: string): Right => ({ kind: 'nav', name: slug, scope: 'assigned' });
export const permissionRight = ({ name, scope }: Permit): Right => ({ kind: 'permission', name, scope });

function hold({ kind, name, scope }: Right, source: Source, { from, until }: Span = ALWAYS, paused = false): Holding {
  return { kind, name, scope, from, until, source, paused };
}

function holdAlways(permits: readonly Permit[], source: Source): Holding[] {
  return permits.map((permit) => hold(permissionRight(permit), source));
}

export function grantHoldings(catalog: Catalog, hotel: HotelFacts, grant: GrantFacts): Holding[] {
  const nav = navOf(hotel, grant);
  const role = roleOf(hotel, grant);
  const permits = role
    ? catalog.permitsOfRole(role, 'hotel')
    : catalog.permitsOf(grant.permission ? [grant.permission] : [], 'hotel');
  const rights = nav ? [navRight(nav.slug)] : permits.map(permissionRight);
  const source: Source = role ? { type: 'role', role, grant } : { type: 'grant', grant };
  return rights.map((right) => hold(right, source, spanOf(grant), isPaused(hotel, grant)));
}

/** What was passed on is paused from its giver's last day, not gone: moving that day brings it back. */
function afterGiverLeaves(catalog: Catalog, hotel: HotelFacts, grant: GrantFacts): Holding[] {
  const uncut = grant.parent?.uncutExpiresAt;
  if (uncut === undefined) return [];
  const [from, until] = [spanOf(grant).until, Math.min(grant.expiresAt ?? Infinity, uncut ?? Infinity)];
  return from < until
    ? grantHoldings(catalog, hotel, grant).map((each) => ({ ...each, from, until, paused: true }))
    : [];
}

/** All that is stored for a job and has not ended: future and paused too, and whether or not the job is active. */
export function storedHoldings(catalog: Catalog, hotel: HotelFacts, job: Job, now: number): Holding[] {
  return [
    ...holdAlways(catalog.baseline(job.level), { type: 'level', level: job.level }),
    ...job.grants.filter((grant) => spanOf(grant).until > now).flatMap((grant) => grantHoldings(catalog, hotel, grant)),
    ...job.grants.flatMap((grant) => afterGiverLeaves(catalog, hotel, grant)).filter(({ until }) => until > now),
  ];
}

export function platformHoldings(catalog: Catalog, person: Person): Holding[] {
  return person.platformRoles.flatMap((role) =>
    holdAlways(catalog.permitsOfRole(role, 'platform'), { type: 'platform_role', role }),
  );
}

/** Whose holdings, and where. `job` is their active profile in that hotel. */
export interface Principal {
  catalog: Catalog;
  person: Person;
  hotel: HotelFacts | null;
  job: Job | null;
}

/** All that a person holds in a hotel, now or later, from every source. */
export function holdingsOf({ catalog, person, hotel, job }: Principal, now: number): Holding[] {
  const anyone = holdAlways(catalog.publicPermits, { type: 'public' });
  if (!person.isActive) return anyone;
  const superuser: Source = { type: 'superuser' };
  return [
    ...(person.isSuperuser ? holdAlways(catalog.everything, superuser) : []),
    ...(person.isSuperuser && hotel ? hotel.navs : [])
      .filter(({ isActive }) => isActive)
      .map(({ slug }) => hold(navRight(slug), superuser)),
    ...(hotel && job ? storedHoldings(catalog, hotel, job, now) : []),
    ...platformHoldings(catalog, person).filter(({ scope }) => scope !== 'assigned' || job !== null),
    ...holdAlways(catalog.everyUserPermits, { type: 'every_user' }),
    ...anyone,
  ];
}

export function unpaused(holdings: readonly Holding[]): Holding[] {
  return holdings.filter(({ paused }) => !paused);
}

export function gives(holding: Right, right: Right): boolean {
  return holding.kind === right.kind && holding.name === right.name && covers(holding.scope, right.scope);
}

/** When the unbroken cover of a right that begins at `from` ends. That is `from` itself if it is not held then. */
export function heldUntil(holdings: readonly (Right & Span)[], right: Right, from: number): number {
  return coveredUntil(
    holdings.filter((each) => gives(each, right)),
    from,
  );
}

/** Whether `holdings` give, at some time from now on, something that `others` do not. */
export function exceeds(holdings: readonly (Right & Span)[], others: readonly (Right & Span)[], now: number): boolean {
  return holdings.some((holding) => heldUntil(others, holding, Math.max(holding.from, now)) < holding.until);
}
