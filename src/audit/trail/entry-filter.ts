import type { Prisma } from '../../generated/prisma/client.js';
import { containing } from '../../infra/database/search-text.js';
import { invalidField } from '../../infra/http/api-error.js';
import type { AuditFilters } from './trail.dto.js';

const SEARCHED = ['actorName', 'targetName', 'action', 'terminalName', 'ip', 'requestId'] as const;

/** Under the C locale PostgreSQL folds only ASCII, so the usual spellings of other letters are tried too. */
function spellings(word: string): string[] {
  const lower = word.toLowerCase();
  const capitalised = lower.replace(/^./u, (first) => first.toUpperCase());
  return /^\p{ASCII}*$/u.test(word) ? [word] : [...new Set([word, lower, capitalised, word.toUpperCase()])];
}

function mentioning(word: string): Prisma.AuditEntryWhereInput {
  const filters = spellings(word).map((spelling) => ({ ...containing(spelling), mode: 'insensitive' }));
  return { OR: SEARCHED.flatMap((column) => filters.map((filter) => ({ [column]: filter }))) };
}

export function entriesMatching(filters: AuditFilters): Prisma.AuditEntryWhereInput {
  const { action, actor, from, to, search = '' } = filters;
  if (from && to && Date.parse(from) > Date.parse(to)) throw invalidField('to', 'to must not be before from.');
  return {
    actorId: filters.actor_id,
    targetType: filters.target_type,
    targetId: filters.target_id,
    at: { gte: from && new Date(from), lt: to && new Date(to) },
    ...(action && { OR: [{ action }, { action: { startsWith: `${containing(action).contains}.` } }] }),
    ...(actor && { actorName: { in: spellings(actor), mode: 'insensitive' } }),
    AND: search.split(/\s+/).filter(Boolean).map(mentioning),
  };
}
