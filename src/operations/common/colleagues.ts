import type { HotelActor } from '../../access/actor.js';
import { whereOpen } from '../../access/facts/employment.js';
import type { Database } from '../../infra/database/database.js';
import { invalidField } from '../../infra/http/api-error.js';

export const COLLEAGUE = { id: true, firstName: true, lastName: true, user: { select: { username: true } } } as const;

interface Names {
  firstName: string;
  lastName: string;
}

const fullName = ({ firstName, lastName }: Names): string => `${firstName} ${lastName}`.trim();

export function nameOf(colleague: Names & { user: { username: string } }): string {
  return fullName(colleague) || colleague.user.username;
}

export function nameOfActor({ access, username }: HotelActor): string {
  return fullName(access.job ?? access.person) || username;
}

/** Another hotel's staff get the same answer as an id that is nobody's. Someone who is due to start counts, so that they can be rostered. */
export async function assertActiveStaff(db: Database, field: string, ids: number[]): Promise<void> {
  const where = { id: { in: ids }, ...whereOpen(), user: { isActive: true } };
  const active = new Set((await db.client.staff.findMany({ where, select: { id: true } })).map(({ id }) => id));
  const unknown = ids.filter((id) => !active.has(id));
  if (unknown.length > 0) {
    throw invalidField(field, `This hotel has no active staff member with the id ${unknown.join(' or ')}.`);
  }
}
