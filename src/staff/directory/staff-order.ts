// The `ordering` of a staff list. It is sorted in memory, since no column holds one name alone without its accents.
import { levelRank } from '../../access/catalog/levels.js';
import type { Prisma } from '../../generated/prisma/client.js';
import { searchText } from '../../infra/database/search-text.js';

export const SORTED_COLUMNS = {
  id: true,
  searchText: true,
  firstName: true,
  lastName: true,
  accessLevel: true,
  startsOn: true,
  endsOn: true,
  department: { select: { searchText: true } },
  user: { select: { username: true, lastLoginAt: true } },
} satisfies Prisma.StaffSelect;

type Row = Prisma.StaffGetPayload<{ select: typeof SORTED_COLUMNS }>;
type Value = string | number | null | undefined;

interface SortField {
  valueIn: (row: Row) => Value;
  /** Left out of the directory that regular staff see. */
  isForAdmins?: boolean;
}

const FIELDS = new Map<string, SortField>([
  ['name', { valueIn: (row) => row.searchText }],
  ['first_name', { valueIn: ({ firstName }) => searchText(firstName) }],
  ['last_name', { valueIn: ({ lastName }) => searchText(lastName) }],
  ['username', { valueIn: ({ user }) => searchText(user.username) }],
  ['department', { valueIn: ({ department }) => department?.searchText }],
  ['access_level', { valueIn: ({ accessLevel }) => levelRank(accessLevel), isForAdmins: true }],
  ['last_login_at', { valueIn: ({ user }) => user.lastLoginAt?.getTime(), isForAdmins: true }],
  ['starts_on', { valueIn: ({ startsOn }) => startsOn?.getTime(), isForAdmins: true }],
  ['ends_on', { valueIn: ({ endsOn }) => endsOn?.getTime(), isForAdmins: true }],
]);

export const SORT_FIELDS = [...FIELDS.keys()];

export interface SortKey extends SortField {
  direction: 1 | -1;
}

/** A name that it does not know is passed over, as in Django REST framework, whose clients send their own. */
export function parseOrdering(ordering = ''): SortKey[] {
  return [...new Set(ordering.split(',').map((term) => term.trim()))].flatMap((term): SortKey[] => {
    const field = FIELDS.get(term.replace(/^-/, ''));
    return field ? [{ ...field, direction: term.startsWith('-') ? -1 : 1 }] : [];
  });
}

/** No value comes last in either direction. */
function compare(a: Value, b: Value, direction: number): number {
  if (a === b) return 0;
  if (a === null || a === undefined) return 1;
  if (b === null || b === undefined) return -1;
  return a < b ? -direction : direction;
}

/** Ties go by name and then by id, so that pages neither repeat nor miss anyone. */
export function sortedIds(rows: readonly Row[], keys: readonly SortKey[]): number[] {
  return rows
    .map((row) => ({ row, values: keys.map(({ valueIn }) => valueIn(row)) }))
    .sort(
      (a, b) =>
        keys.reduce((order, { direction }, at) => order || compare(a.values[at], b.values[at], direction), 0) ||
        compare(a.row.searchText, b.row.searchText, 1) ||
        a.row.id - b.row.id,
    )
    .map(({ row }) => row.id);
}
