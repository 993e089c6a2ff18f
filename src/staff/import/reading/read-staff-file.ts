import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import type { HotelAccess } from '../../../access/resolve-access.js';
import type { Sheet } from '../../../infra/spreadsheets/index.js';
import type { Cells } from '../columns.js';
import type { Fault } from '../faults.js';
import type { ImportDefinition } from '../staff-files.dto.js';
import type { Layout } from './cells.js';
import { pickRows } from './pick-rows.js';
import type { Questions } from './questions.js';
import { identify, RowTranslator, type StaffRow } from './row-translator.js';

const ROWS_PER_TURN = 500;

export interface StaffFile {
  rows: StaffRow[];
  /** Whom the skipped rows are about. */
  passedOver: Cells[];
  toCreate: ImportDefinition[];
  faults: Fault[];
  warnings: string[];
}

interface Context {
  access: HotelAccess;
  questions: Questions;
  createMissing: boolean;
  isKnownUser: (username: string) => boolean;
}

/** What the file says of each person. It raises `questions` as it goes, and stores nothing. */
export async function readStaffFile(sheet: Sheet, layout: Layout, context: Context): Promise<StaffFile> {
  const { access, questions, createMissing, isKnownUser } = context;
  const { people, passedOver, ...remarks } = pickRows(sheet.rows, layout, access.hotel, questions, isKnownUser);
  const translator = new RowTranslator(people, layout, access, questions, createMissing);
  const rows: StaffRow[] = [];
  for (const [index, row] of people.entries()) {
    if (index % ROWS_PER_TURN === 0) await yieldToEventLoop();
    rows.push(translator.translate(row));
  }
  // A formula that failed in a skipped row is no fault.
  const readable = passedOver.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => (/^#[A-Z]/.test(cell) ? '' : cell)),
  }));
  return {
    rows,
    passedOver: readable.map((row) => identify(row, layout).values),
    toCreate: translator.toCreate,
    ...remarks,
  };
}
