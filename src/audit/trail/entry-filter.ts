import type { Prisma } from '../../generated/prisma/client.js';
import { containing, withEveryWord } from '../../infra/database/search-text.js';
import { invalidField } from '../../infra/http/api-error.js';
import type { AuditFilters } from './trail.dto.js';

/** `actorNames` are the stored spellings of the `actor` filter. */
export function entriesMatching(filters: AuditFilters, actorNames: string[] | undefined): Prisma.AuditEntryWhereInput {
  const { action, from, to, search } = filters;
  if (from && to && Date.parse(from) > Date.parse(to)) throw invalidField('to', 'to must not be before from.');
  return {
    actorId: filters.actor_id,
    targetType: filters.target_type,
    targetId: filters.target_id,
    at: { gte: from && new Date(from), lt: to && new Date(to) },
    ...(action && { OR: [{ action }, { action: { startsWith: `${containing(action).contains}.` } }] }),
    ...(actorNames && { actorName: { in: actorNames } }),
    AND: withEveryWord(search),
  };
}
