import type { Employee } from '../../access/facts/facts.js';
import { slugsOf } from '../../access/facts/grants.js';
import { assignedNavs, assignedRoles } from '../../access/facts/in-force.js';
import type { HotelAccess } from '../../access/resolve-access.js';
import type { TableOptions } from '../../infra/spreadsheets/index.js';

/** Each column, in the export's order, with the other headers that people give it. */
const SPELLINGS = {
  username: ['Username', 'User', 'Login', 'Login name'],
  email: ['Email', 'Email address', 'Mail', 'Work email'],
  first_name: ['First', 'Given name', 'Forename'],
  last_name: ['Last', 'Surname', 'Family name'],
  phone: [
    'Phone number',
    'Phone no',
    'Telephone',
    'Telephone number',
    'Tel',
    'Mobile',
    'Mobile number',
    'Mobile phone',
  ],
  department: ['Dept'],
  roles: ['Role'],
  access_level: ['Level'],
  navs: ['Nav', 'Allowed navs', 'Navigation', 'Navigation items', 'Modules', 'Module'],
  active: ['Is active', 'Enabled', 'Status'],
} as const;

export type Column = keyof typeof SPELLINGS;
export type Cells = Record<Column, string>;

export const COLUMNS = Object.keys(SPELLINGS) as Column[];
export const STAFF_TABLE: TableOptions<Column> = { columns: SPELLINGS, required: [['username', 'email']] };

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
  };
}
