import type { Employee } from './facts.js';

function accessSignature({ person, job }: Employee): string {
  const grants = job.grants.map(({ navId, roleId, permission, startsAt, expiresAt, parent }) => [
    navId,
    roleId,
    permission,
    startsAt,
    expiresAt,
    parent,
  ]);
  return JSON.stringify([
    person.isActive,
    person.isSuperuser,
    person.platformRoles.map(({ id }) => id),
    job.isActive,
    job.activeFrom,
    job.activeUntil,
    job.level,
    grants,
  ]);
}

/** Groups a hotel's staff who hold the very same things. Most do, so what is worked out for the first serves the rest. */
export function groupByAccess(staff: readonly Employee[]): [Employee, ...Employee[]][] {
  const groups = new Map<string, [Employee, ...Employee[]]>();
  for (const employee of staff) {
    const standing = accessSignature(employee);
    const group = groups.get(standing);
    if (group) group.push(employee);
    else groups.set(standing, [employee]);
  }
  return [...groups.values()];
}
