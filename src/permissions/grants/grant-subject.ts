import { fromCode } from '../../access/catalog/permit.js';
import type { GrantKind, GrantSubject } from '../../access/facts/facts.js';
import { navOf, navSubject, permissionSubject, roleOf, roleSubject } from '../../access/facts/grants.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import { findNavs, findRoles } from '../../access/rules/plan-job.js';
import { invalidField } from '../../infra/http/api-error.js';

/** Throws a 400 if the value names nothing in this hotel, or more than one thing. */
export function findSubject({ catalog, hotel }: HotelAccess, kind: GrantKind, value: string): GrantSubject {
  const [subject, ...others] = {
    nav: (): GrantSubject[] => findNavs(hotel, [value], 'value').map(navSubject),
    role: (): GrantSubject[] => findRoles(hotel, [value], 'value').map(roleSubject),
    permission: (): GrantSubject[] => catalog.expand([value], 'hotel', 'value').map(permissionSubject),
  }[kind]();
  if (!subject || others.length > 0)
    throw invalidField('value', `A grant holds one permission, and "${value}" is several. Use a role.`);
  return subject;
}

export function labelOf({ catalog, hotel }: HotelAccess, subject: GrantSubject): string {
  if (subject.permission === null) return (navOf(hotel, subject) ?? roleOf(hotel, subject))?.name ?? '';
  return catalog.permissions.get(fromCode(subject.permission).name)?.label ?? subject.permission;
}
