import type { Employee } from './facts/facts.js';
import type { Access } from './resolve-access.js';

export interface Rights {
  navs: string[];
  permissions: string[];
}

export interface AccessChanges {
  gained: Rights;
  lost: Rights;
}

export interface AffectedEmployee extends AccessChanges {
  staff_id: number;
  username: string;
  name: string;
}

function beyond({ payload }: Access, { payload: other }: Access): Rights {
  return {
    navs: payload.allowed_navs.filter((slug) => !other.allowed_navs.includes(slug)),
    permissions: payload.permissions.filter((code) => !other.permissions.includes(code)),
  };
}

/** The difference between two payloads. */
export function changesBetween(before: Access, after: Access): AccessChanges {
  return { gained: beyond(after, before), lost: beyond(before, after) };
}

export function displayName({ person, job }: Employee): string {
  return `${job.firstName} ${job.lastName}`.trim() || person.username;
}

/** The employee with what they gain and lose, or nothing if their payload stays as it is. For use in `flatMap`. */
export function ifAffected(employee: Employee, changes: AccessChanges): AffectedEmployee[] {
  const isAffected = [changes.gained, changes.lost].some(
    ({ navs, permissions }) => navs.length + permissions.length > 0,
  );
  return isAffected
    ? [{ staff_id: employee.job.id, username: employee.person.username, name: displayName(employee), ...changes }]
    : [];
}
