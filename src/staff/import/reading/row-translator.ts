import { DateTime } from 'luxon';
import type { HotelAccess } from '../../../access/resolve-access.js';
import type { SheetRow, TableRow } from '../../../infra/spreadsheets/index.js';
import { type Cells, type Column, COLUMNS, NONE } from '../columns.js';
import type { Fault } from '../faults.js';
import type { ImportDefinition } from '../staff-files.dto.js';
import type { Layout } from './cells.js';
import { DateReader } from './date-reader.js';
import { DefinitionReader } from './definition-reader.js';
import { type Names, splitName, withoutPart } from './person-names.js';
import type { Place, Questions } from './questions.js';
import { StatusReader } from './status-reader.js';

/** A row in the export's columns and words. */
export interface StaffRow extends TableRow<Column> {
  faults: Fault[];
  /** Its first and last name were parted from one cell. */
  hasWholeName: boolean;
  /** It says whether the person is active as the export does. */
  hasPlainStatus: boolean;
}

const AS_WRITTEN = ['username', 'email', 'phone', 'access_level', 'navs', 'employee_number'] as const;

/** Turns the rows of any system's file into rows of the export. */
export class RowTranslator {
  private readonly statuses: StatusReader;
  private readonly dates: DateReader;
  private readonly definitions: Record<'department' | 'roles', DefinitionReader>;
  private readonly today: string;

  constructor(
    rows: SheetRow[],
    private readonly layout: Layout,
    access: HotelAccess,
    questions: Questions,
    createMissing: boolean,
  ) {
    const zone = access.hotel.timezone;
    this.statuses = new StatusReader(rows, layout, questions);
    this.dates = new DateReader(rows, layout, zone, questions);
    this.definitions = {
      department: new DefinitionReader('department', access, questions, createMissing),
      roles: new DefinitionReader('role', access, questions, createMissing),
    };
    this.today = DateTime.fromMillis(access.at, { zone }).toFormat('yyyy-MM-dd');
  }

  /** The departments and roles that the rows translated so far need. */
  get toCreate(): ImportDefinition[] {
    return Object.values(this.definitions).flatMap(({ toCreate }) => [...toCreate.values()]);
  }

  translate(sheetRow: SheetRow): StaffRow {
    const { row } = sheetRow;
    const faults: Fault[] = [];
    const place: Place = { row, complain: (column, message) => faults.push({ row, column, message }) };
    const { values, numeric, hasWholeName } = identify(sheetRow, this.layout);
    for (const column of ['department', 'roles'] as const) {
      const cell = this.layout.cell(sheetRow, column);
      if (cell) values[column] = this.definitions[column].read(cell, place);
    }
    values.starts_on = this.dates.read(sheetRow, 'starts_on', place);
    values.ends_on = this.dates.read(sheetRow, 'ends_on', place);
    const { isActive, isPlain } = this.statuses.read(sheetRow, place, values.starts_on > this.today);
    if (isActive !== undefined) values.active = isActive ? 'yes' : 'no';
    return { row, values, numeric, faults, hasWholeName, hasPlainStatus: isPlain };
  }
}

/** The cells that need no question. They say whom the row is about. */
export function identify(row: SheetRow, layout: Layout): Pick<StaffRow, 'values' | 'numeric' | 'hasWholeName'> {
  const values = Object.fromEntries(COLUMNS.map((column) => [column, ''])) as Cells;
  const numeric: Column[] = [];
  for (const column of AS_WRITTEN) {
    const cell = layout.cell(row, column);
    values[column] = cell?.text ?? '';
    if (cell?.isNumber) numeric.push(column);
  }
  // Microsoft lists all of a mailbox's addresses, and writes SMTP in capitals before the main one.
  if (/^(?:smtp|sip|x500|spo):/i.test(values.email))
    values.email = /SMTP:(.+?)(?=[+;,] ?\w+:|$)/.exec(values.email.slice(0, 5000))?.[1] ?? '';
  // Entra's export writes a list of phones as JSON.
  values.phone = /^\[(?:"([^"]*)".*)?\]$/.exec(values.phone)?.slice(1).join('') ?? values.phone;
  const { isWhole, ...names } = namesIn(row, layout);
  return { values: { ...values, ...names }, numeric, hasWholeName: isWhole };
}

function namesIn(row: SheetRow, layout: Layout): Names & { isWhole: boolean } {
  const first = layout.text(row, 'first_name');
  const own = layout.text(row, 'last_name');
  const parts = [layout.text(row, 'last_name_prefix'), own, layout.text(row, 'second_last_name')];
  const last = own === '' || own === NONE ? own : parts.filter(Boolean).join(' ');
  const reversed = layout.text(row, 'reversed_name');
  const whole = (reversed || layout.text(row, 'full_name')).slice(0, 500);
  if (!whole || (first && last)) return { first_name: first, last_name: last, isWhole: false };
  const split = splitName(whole, reversed !== '');
  const rest = withoutPart(whole, first || last);
  return {
    first_name: first || (last ? rest : undefined) || split.first_name,
    last_name: last || (first ? rest : undefined) || split.last_name,
    isWhole: true,
  };
}
