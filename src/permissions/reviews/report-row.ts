// One person's line in the access report, and what is odd about it.
import { displayName } from '../../access/changes.js';
import { isOpen } from '../../access/facts/employment.js';
import type { Employee } from '../../access/facts/facts.js';
import { slugsOf, toIso, valueOf } from '../../access/facts/grants.js';
import { assignedRoles, spanOf } from '../../access/facts/in-force.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import type { Activity } from '../../auth/sessions/session-store.js';
import { asIfActive } from '../explain/explain.js';
import { mismatches } from './mismatches.js';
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
  const department = hotel.departments.find(({ id }) => id === job.departmentId);
  const roles = assignedRoles(hotel, job, at).sort((a, b) => (a.slug < b.slug ? -1 : 1));
  return {
    staff_id: job.id,
    username: person.username,
    name: displayName(employee),
    employee_number: job.employeeNumber,
    department: department?.name ?? null,
    department_slug: department?.slug ?? null,
    is_active: isActive,
    access_level: job.level,
    roles: slugsOf(roles),
    role_names: roles.map(({ name }) => name),
    navs: stored.payload.allowed_navs,
    permissions: stored.payload.permissions,
    grants,
    last_active_at: toIso(activity.lastActiveAt),
    flags: isActive
      ? [...dormancy(activity, at, dormant_days), ...endings(grants, at + ending_days * DAY_MS), ...mismatches(stored)]
      : [],
  };
}
