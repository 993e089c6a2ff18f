import { forbidden } from '../infra/http/api-error.js';
import { LEVEL_NAMES, levelRank, type Level } from './catalog/levels.js';
import { covers, type Scope } from './catalog/permit.js';
import { jobIn } from './facts/facts.js';
import type { Access } from './resolve-access.js';

/** All of it must hold. With nothing named, it asks only for an active profile in the hotel. */
export interface Requirement {
  navs?: readonly string[];
  level?: Level;
  /** Names such as `stock.read`. Each also needs the nav that the catalog ties it to. */
  permissions?: readonly string[];
  /** The narrowest scope that will do: `own` unless the row is known to be someone else's, or no hotel's. */
  scope?: Scope;
}

export type Missing =
  | { kind: 'profile' }
  | { kind: 'nav'; slug: string }
  | { kind: 'level'; level: Level }
  | { kind: 'permission'; name: string };

export type RefusalCode = 'staff_required' | 'wrong_hotel' | 'nav_required' | 'permission_denied';

export type Decision =
  /** `scope` is the narrowest at which the required permissions are held. */
  | { allowed: true; reason: string; scope: Scope }
  /** `code` and `reason` speak of the first thing missing. */
  | { allowed: false; reason: string; code: RefusalCode; missing: Missing[] };

/** Makes every decision: for the guards, and for all that explains or predicts them. */
export function decide(access: Access, requirement: Requirement): Decision {
  if (access.isSuperuser) return { allowed: true, reason: 'A superuser may do everything.', scope: 'all' };
  const missing = whatIsMissing(access, requirement);
  const [first] = missing;
  if (first) return { allowed: false, code: codeFor(access, first), reason: describeMissing(access, first), missing };
  const scope = (requirement.permissions ?? []).reduce<Scope>(
    (narrowest, name) => {
      const held = access.permissions.get(name) ?? 'public';
      return covers(held, narrowest) ? narrowest : held;
    },
    requirement.permissions?.length ? 'all' : 'assigned',
  );
  return { allowed: true, reason: 'Everything that this needs is held.', scope };
}

function whatIsMissing(access: Access, { navs = [], level, permissions = [], scope = 'own' }: Requirement): Missing[] {
  const { catalog, job } = access;
  const bound = permissions.filter(
    (name) => access.permissions.get(name) !== 'all' && !catalog.publicPermits.some((permit) => permit.name === name),
  );
  // What is held everywhere, or open to anyone, needs neither a profile nor a nav.
  const isUnbound = permissions.length > 0 && bound.length === 0;
  const requiredNavs = new Set(
    isUnbound ? [] : [...navs, ...bound.flatMap((name) => catalog.permissions.get(name)?.nav ?? [])],
  );
  const lacking = bound.filter((name) => !covers(access.permissions.get(name), scope));
  const needsProfile = permissions.length === 0 || level !== undefined || requiredNavs.size > 0 || lacking.length > 0;

  const missing: Missing[] = needsProfile && !job ? [{ kind: 'profile' }] : [];
  for (const slug of requiredNavs) {
    if (!access.payload.allowed_navs.includes(slug)) missing.push({ kind: 'nav', slug });
  }
  if (level && (!job || levelRank(job.level) < levelRank(level))) missing.push({ kind: 'level', level });
  return [...missing, ...lacking.map((name): Missing => ({ kind: 'permission', name }))];
}

/** Whether the person has a job, but none at all in the hotel asked about. */
export function worksElsewhere({ person, hotel }: Pick<Access, 'person' | 'hotel'>): boolean {
  return hotel !== null && !jobIn(person, hotel) && person.jobs.some(({ isActive }) => isActive);
}

function codeFor(access: Access, { kind }: Missing): RefusalCode {
  if (kind === 'profile') return worksElsewhere(access) ? 'wrong_hotel' : 'staff_required';
  return kind === 'nav' ? 'nav_required' : 'permission_denied';
}

export const WRONG_HOTEL = 'This needs a staff profile in that hotel.';

export function describeMissing(access: Access, missing: Missing): string {
  switch (missing.kind) {
    case 'profile':
      return worksElsewhere(access) ? WRONG_HOTEL : 'This needs an active staff profile in an active hotel.';
    case 'nav': {
      // Only its own staff learn what a hotel calls its modules.
      const nav = access.job ? access.hotel?.navs.find(({ slug }) => slug === missing.slug) : undefined;
      if (nav?.isActive === false) return `The ${nav.name} module (${nav.slug}) is switched off in this hotel.`;
      return `This needs the ${nav ? `${nav.name} module (${nav.slug})` : `${missing.slug} module`}. An admin can give it.`;
    }
    case 'level':
      return `This needs the access level ${LEVEL_NAMES[missing.level]} or higher.`;
    case 'permission': {
      const label = access.catalog.permissions.get(missing.name)?.label ?? missing.name;
      const width = access.permissions.has(missing.name) ? ' at a wider scope' : '';
      return `This needs the permission "${label}" (${missing.name})${width}.`;
    }
  }
}

export function may(access: Access, permission: string, scope?: Scope): boolean {
  return decide(access, { permissions: [permission], scope }).allowed;
}

/** `decide`, throwing the 403. */
export function assertAllowed(access: Access, requirement: Requirement): Scope {
  const decision = decide(access, requirement);
  if (!decision.allowed) throw forbidden(decision.reason, decision.code);
  return decision.scope;
}
