// One person's line in the access report, and what is odd about it.
import { displayName } from '../../access/changes.js';
import { decide } from '../../access/decide.js';
import { isOpen } from '../../access/facts/employment.js';
import type { Employee } from '../../access/facts/facts.js';
import { slugsOf, toIso, valueOf } from '../../access/facts/grants.js';
import { assignedRoles, spanOf } from '../../access/facts/in-force.js';
import { navRight } from '../../access/holdings.js';
import type { Access, HotelAccess } from '../../access/resolve-access.js';
import { describeRight } from '../../access/rules/give-only-what-you-hold.js';
import type { Activity } from '../../auth/sessions/session-store.js';
import { asIfActive } from '../explain/explain.js';
import type { DatedGrant, ReportFlag, ReportQuery, ReportRow } from './review.dto.js';

const DAY_MS = 86_400_000;

function dormancy({ hiredAt, lastActiveAt }: Activity, now: number, limit: number): ReportFlag[] {
  const days = Math.floor((now - (lastActiveAt ?? hiredAt)) / DAY_MS);
  if (days < limit) return [];
  const text = lastActiveAt === null ? `Added ${days} days ago and never signed in.` : `Not seen for ${days} days.`;
  return [{ kind: 'dormant', value: null, text }];
}

function endings(grants: readonly DatedGrant[], horizon: number): ReportFlag[] {
  return grants
    .filter(({ expires_at }) => expires_at !== null && Date.parse(expires_at) <= horizon)
    .map((grant) => ({
      kind: 'grant_ending',
      value: grant.value,
      text: `The ${grant.kind} ${grant.value} ends at ${grant.expires_at}.`,
      grant,
    }));
}

/** A module that no permission belongs to, such as Home, is complete in itself; one switched off is shut on purpose. */
function mismatches(access: Access): ReportFlag[] {
  const permissions = [...access.catalog.permissions.values()];
  return (access.hotel?.navs ?? []).flatMap(({ slug, name: label, isActive }): ReportFlag[] => {
    const inModule = permissions.filter(({ nav }) => nav === slug).map(({ name }) => name);
    if (!isActive || inModule.length === 0) return [];
    const held = inModule.filter((name) => access.permissions.has(name));
    const moduleName = describeRight(access, navRight(slug));
    if (held.length === 0 && access.payload.allowed_navs.includes(slug)) {
      return [{ kind: 'door_without_deed', value: slug, text: `May open ${moduleName}, but do nothing there.`, label }];
    }
    const unusable = held.filter((name) => !decide(access, { permissions: [name] }).allowed);
    if (unusable.length === 0) return [];
    const text = `Holds ${unusable.join(', ')}, but not ${moduleName}.`;
    return [{ kind: 'deed_without_door', value: slug, text, label, permissions: unusable }];
  });
}

function datedGrants({ hotel, at }: HotelAccess, { job }: Employee): DatedGrant[] {
  return job.grants.flatMap((grant) => {
    const { from, until } = spanOf(grant);
    if (until <= at || (grant.kind !== 'permission' && from <= at && until === Infinity)) return [];
    const { kind, grantedBy } = grant;
    return {
      kind,
      value: valueOf(hotel, grant),
      starts_at: toIso(from),
      expires_at: toIso(until),
      granted_by: grantedBy,
    };
  });
}

export function reportRow(
  access: HotelAccess,
  employee: Employee,
  activity: Activity,
  { dormant_days = 90, ending_days = 14 }: ReportQuery,
): ReportRow {
  const { hotel, at } = access;
  const { person, job } = employee;
  const stored = asIfActive(access);
  const grants = datedGrants(access, employee);
  const isActive = person.isActive && isOpen(job, at);
  return {
    staff_id: job.id,
    username: person.username,
    name: displayName(employee),
    department: hotel.departments.find(({ id }) => id === job.departmentId)?.name ?? null,
    is_active: isActive,
    access_level: job.level,
    roles: slugsOf(assignedRoles(hotel, job, at)).sort(),
    navs: stored.payload.allowed_navs,
    permissions: stored.payload.permissions,
    grants,
    last_active_at: toIso(activity.lastActiveAt),
    flags: isActive
      ? [...dormancy(activity, at, dormant_days), ...endings(grants, at + ending_days * DAY_MS), ...mismatches(stored)]
      : [],
  };
}

export function hasFlag({ flags }: ReportRow, { flag }: ReportQuery): boolean {
  return flag === undefined || flags.some(({ kind }) => kind === flag);
}
