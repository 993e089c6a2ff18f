// Conditions on `audit_entries e`. They are SQL because a search needs what Prisma's filters cannot say.
import { Prisma } from '../../generated/prisma/client.js';
import { invalidField } from '../../infra/http/api-error.js';
import type { AuditFilters } from './trail.dto.js';

export function allOf(...conditions: (Prisma.Sql | false)[]): Prisma.Sql {
  return Prisma.join([Prisma.sql`true`, ...conditions.filter((each) => each !== false)], ' AND ');
}

/** Every filter but `search`. `actorNames` are the stored spellings of the `actor` filter. */
export function entriesMatching(filters: AuditFilters, actorNames: string[] | undefined): Prisma.Sql {
  const { action, actor_id, target_type, target_id, from, to } = filters;
  if (from && to && Date.parse(from) > Date.parse(to)) throw invalidField('to', 'to must not be before from.');
  return allOf(
    actor_id !== undefined && Prisma.sql`e.actor_id = ${actor_id}`,
    target_type !== undefined && Prisma.sql`e.target_type = ${target_type}`,
    target_id !== undefined && Prisma.sql`e.target_id = ${target_id}`,
    !!from && Prisma.sql`e.at >= ${new Date(from)}`,
    !!to && Prisma.sql`e.at < ${new Date(to)}`,
    !!action && Prisma.sql`(e.action = ${action} OR starts_with(e.action, ${`${action}.`}))`,
    !!actorNames && Prisma.sql`e.actor_name = ANY(${actorNames}::text[])`,
  );
}
