import { readCell, type SheetColumn, type SheetRow } from '../../../infra/spreadsheets/index.js';
import type { ImportColumn } from '../staff-files.dto.js';
import type { Field } from './headers.js';

/** A column of the file, and what it is read as. */
export interface MappedColumn extends SheetColumn, ImportColumn {
  /** Its header is one of Keyrack's own for this field. */
  isPlain: boolean;
  rank: number;
}

export interface Cell {
  text: string;
  isNumber: boolean;
  column: MappedColumn;
}

const BLANK = /^(?:[-–—]+|n\/a)$/i;
/** These could be somebody's name. */
const ALSO_BLANK = /^(?:n\.? ?a\.?|n[./]d\.?|k\. ?a\.?|n\.?v\.?t\.?|s\/o|null|tb[acd]|unknown|\?+|\.+|_+)$/i;
const NAMING: readonly (Field | null)[] = [
  'username',
  'first_name',
  'last_name',
  'full_name',
  'reversed_name',
  'department',
  'roles',
];

export const quoted = (text: string): string => `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;

/** Empty for what people type to say that there is nothing. The export's `'-` is a value. */
export function cellOf(row: SheetRow, column: MappedColumn): Cell {
  const { text, isNumber } = readCell(row, column.index);
  const isBlank = BLANK.test(text) || (!NAMING.includes(column.field) && ALSO_BLANK.test(text));
  return { text: isBlank && !row.cells[column.index]?.startsWith("'") ? '' : text, isNumber, column };
}

/** The columns that are read, by field. */
export class Layout {
  private readonly byField = new Map<Field, MappedColumn[]>();

  constructor(readonly columns: readonly MappedColumn[]) {
    for (const column of columns.toSorted((a, b) => a.rank - b.rank)) {
      if (column.field) this.byField.set(column.field, [...this.of(column.field), column]);
    }
  }

  /** The best comes first. */
  of(field: Field): MappedColumn[] {
    return this.byField.get(field) ?? [];
  }

  has(...fields: Field[]): boolean {
    return fields.some((field) => this.byField.has(field));
  }

  /** From the best column that has something in this row. */
  cell(row: SheetRow, field: Field): Cell | undefined {
    for (const column of this.of(field)) {
      const cell = cellOf(row, column);
      if (cell.text !== '') return cell;
    }
    return undefined;
  }

  text(row: SheetRow, field: Field): string {
    return this.cell(row, field)?.text ?? '';
  }
}
