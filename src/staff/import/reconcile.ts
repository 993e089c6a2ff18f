// Reads a row in the light of what is stored, where taking it to the letter would be wrong.
import { type Cells, NONE } from './columns.js';
import { nameKey } from './reading/person-names.js';
import type { StaffRow } from './reading/row-translator.js';
import { numberKey } from './roster.js';

export type Reconciliation = 'returned' | 'neverStarted';

const isDay = (cell: string | undefined): cell is string => !!cell && cell !== NONE;

export function reconcile(
  { values: given, hasWholeName }: StaffRow,
  stored: Cells | null,
): { values: Cells; note?: Reconciliation } {
  const values = { ...given };
  if (stored) {
    // Someone may have parted the name better by hand.
    if (hasWholeName && nameKey(given.first_name, given.last_name) === nameKey(stored.first_name, stored.last_name))
      values.first_name = values.last_name = '';
    if (numberKey(given.employee_number) === numberKey(stored.employee_number)) values.employee_number = '';
  }
  const lastDay = given.ends_on || stored?.ends_on;
  if (!isDay(given.starts_on) || !isDay(lastDay) || given.starts_on <= lastDay) return { values };
  if (given.active === 'no') return { values: { ...values, starts_on: NONE }, note: 'neverStarted' };
  // HR systems keep the old leaving date of someone whom they have hired again.
  const isBack = given.ends_on === '' || given.active === 'yes';
  return isBack ? { values: { ...values, ends_on: NONE }, note: 'returned' } : { values };
}
