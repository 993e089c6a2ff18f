import type { Employee } from '../../access/facts/facts.js';
import { slugsOf } from '../../access/facts/grants.js';
import { assignedNavs, assignedRoles } from '../../access/facts/in-force.js';
import type { HotelAccess } from '../../access/resolve-access.js';

/** The columns of every export. */
export const BASIC_COLUMNS = [
  'username',
  'email',
  'first_name',
  'last_name',
  'phone',
  'department',
  'roles',
  'access_level',
  'navs',
  'active',
] as const;
/** These follow once a hotel uses any of them, so that until then a program that reads its export sees no change. */
export const EMPLOYMENT_COLUMNS = ['employee_number', 'starts_on', 'ends_on'] as const;
export const COLUMNS = [...BASIC_COLUMNS, ...EMPLOYMENT_COLUMNS] as const;

export type Column = (typeof COLUMNS)[number];
export type Cells = Record<Column, string>;

/** An empty cell keeps a value, so clearing one takes a word. */
export const NONE = '(none)';

/** A staff member as a row of the export. */
export function cellsOf({ hotel, at }: Pick<HotelAccess, 'hotel' | 'at'>, { person, job }: Employee): Cells {
  const list = (slugs: string[]): string => slugs.join('; ') || NONE;
  return {
    username: person.username,
    email: person.email ?? '',
    first_name: job.firstName,
    last_name: job.lastName,
    phone: job.phoneNumber,
    department: hotel.departments.find(({ id }) => id === job.departmentId)?.slug ?? '',
    roles: list(slugsOf(assignedRoles(hotel, job, at)).sort()),
    access_level: job.level,
    navs: list(slugsOf(assignedNavs(hotel, job, at))),
    active: job.isActive ? 'yes' : 'no',
    employee_number: job.employeeNumber ?? '',
    starts_on: job.startsOn ?? '',
    ends_on: job.endsOn ?? '',
  };
}
