import { forbidden, type Refusal } from '../infra/http/api-error.js';
import { defineRefusal, errorCodeOf, errorFor, type NamedRight } from '../infra/http/refusal.js';
import { type Level, LEVEL_NAMES, levelRank } from './catalog/levels.js';
import { covers, type Scope } from './catalog/permit.js';
import { isWorking } from './facts/employment.js';
import { jobIn } from './facts/facts.js';
import { nameRight, rightInWords } from './named-right.js';
import type { Access } from './resolve-access.js';

const staffRequired = defineRefusal({
  code: 'staff_required',
  status: 403,
  sentence: () => 'This needs an active staff profile in an active hotel.',
});

export const wrongHotel = defineRefusal({
  code: 'wrong_hotel',
  status: 403,
  sentence: () => 'This needs a staff profile in that hotel.',
});

const navRequired = defineRefusal({
  code: 'nav_required',
  status: 403,
  params: { right: 'nav' },
  sentence: ({ right }) =>
    `This needs ${right.label === null ? `the ${right.name} module` : rightInWords(right)}. An admin can give it.`,
});

const navSwitchedOff = defineRefusal({
  code: 'nav_switched_off',
  error: (detail) => forbidden(detail, 'nav_required'),
  params: { right: 'nav' },
  sentence: ({ right }) => `The ${right.label} module (${right.name}) is switched off in this hotel.`,
});

const levelRequired = defineRefusal({
  code: 'level_required',
  params: { level: 'string', level_name: 'string' },
  sentence: ({ level_name }) => `This needs the access level ${level_name} or higher.`,
});

const permissionRequired = defineRefusal({
  code: 'permission_required',
  params: { right: 'right' },
  sentence: ({ right }) => `This needs ${rightInWords(right)}.`,
});

const widerScopeRequired = defineRefusal({
  code: 'wider_scope_required',
  params: { right: 'right' },
  sentence: ({ right }) => `This needs ${rightInWords(right)} at a wider scope.`,
});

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
  /** `code`, `reason` and `refusal` speak of the first thing missing. */
  | { allowed: false; reason: string; code: RefusalCode; refusal: Refusal; missing: Missing[] };

/** Makes every decision: for the guards, and for all that explains or predicts them. */
export function decide(access: Access, requirement: Requirement): Decision {
  if (access.isSuperuser) return { allowed: true, reason: 'A superuser may do everything.', scope: 'all' };
  const missing = whatIsMissing(access, requirement);
  const [first] = missing;
  if (first) {
    const refusal = refusalFor(access, first);
    const code = errorCodeOf(refusal) as RefusalCode;
    return { allowed: false, code, reason: refusal.detail, refusal, missing };
  }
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
export function worksElsewhere({ person, hotel, at }: Access): boolean {
  return hotel !== null && !jobIn(person, hotel) && person.jobs.some((job) => isWorking(job, at));
}

export function refusalFor(access: Access, missing: Missing): Refusal {
  switch (missing.kind) {
    case 'profile':
      return worksElsewhere(access) ? wrongHotel.refusal() : staffRequired.refusal();
    case 'nav': {
      // Only its own staff learn what a hotel calls its modules.
      const nav = access.job ? access.hotel?.navs.find(({ slug }) => slug === missing.slug) : undefined;
      const right: NamedRight = { kind: 'nav', name: missing.slug, label: nav?.name ?? null };
      return nav?.isActive === false ? navSwitchedOff.refusal({ right }) : navRequired.refusal({ right });
    }
    case 'level':
      return levelRequired.refusal({ level: missing.level, level_name: LEVEL_NAMES[missing.level] });
    case 'permission': {
      const right = nameRight(access, missing);
      return access.permissions.has(missing.name)
        ? widerScopeRequired.refusal({ right })
        : permissionRequired.refusal({ right });
    }
  }
}

export function describeMissing(access: Access, missing: Missing): string {
  return refusalFor(access, missing).detail;
}

export function may(access: Access, permission: string, scope?: Scope): boolean {
  return decide(access, { permissions: [permission], scope }).allowed;
}

/** The permissions that are held but allow nothing, for want of their nav. */
export function unusablePermissions(access: Access): string[] {
  return [...access.permissions.keys()].filter((name) => !may(access, name)).sort();
}

/** `decide`, throwing the 403. */
export function assertAllowed(access: Access, requirement: Requirement): Scope {
  const decision = decide(access, requirement);
  if (!decision.allowed) throw errorFor(decision.refusal);
  return decision.scope;
}
