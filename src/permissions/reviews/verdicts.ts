// What keeping and revoking mean.
import { levelRank } from '../../access/catalog/levels.js';
import { covers, fromCode, widest } from '../../access/catalog/permit.js';
import { assertAllowed } from '../../access/decide.js';
import type { Employee } from '../../access/facts/facts.js';
import { navOf } from '../../access/facts/grants.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import type { JobEdit } from '../../access/rules/job-edit.js';
import type { ReviewDecision } from '../../generated/prisma/client.js';
import type { DatedGrant, ReportRow } from './review.dto.js';

/** Takes everything away and deactivates. As in the editor, a reserved nav that is not the caller's to take stays. */
export function planRevocation(actor: HotelAccess, { person, job }: Employee): JobEdit {
  if (job.isActive) assertAllowed(actor, { permissions: ['staff.update'] });
  const grants = job.grants.filter((grant) => !actor.isSuperuser && navOf(actor.hotel, grant)?.isReserved);
  return { person, before: job, after: { ...job, level: 'regular_staff', isActive: false, grants } };
}

/** The person's line as the reviewer saw it. A transfer may have renumbered them since. */
export function rowSeen({ seen, staffId }: ReviewDecision): ReportRow {
  return { ...(seen as unknown as ReportRow), staff_id: staffId };
}

const endOf = ({ expires_at }: DatedGrant): number => (expires_at === null ? Infinity : Date.parse(expires_at));

function coversGrant(seen: DatedGrant, grant: DatedGrant): boolean {
  return seen.kind === grant.kind && seen.value === grant.value && endOf(seen) >= endOf(grant);
}

function hasGained(now: ReportRow, then: ReportRow): boolean {
  const held = widest(then.permissions.map(fromCode));
  return (
    !then.is_active ||
    levelRank(now.access_level) > levelRank(then.access_level) ||
    now.navs.some((slug) => !then.navs.includes(slug)) ||
    now.permissions.map(fromCode).some(({ name, scope }) => !covers(held.get(name), scope)) ||
    now.grants.some((grant) => !then.grants.some((old) => coversGrant(old, grant)))
  );
}

/** A sign-off vouches for what people hold, so a decision lapses when its person is given more or comes back. */
export function needsDecision(row: ReportRow, decision: ReviewDecision | undefined): boolean {
  return row.is_active && (decision?.verdict !== 'keep' || hasGained(row, rowSeen(decision)));
}
