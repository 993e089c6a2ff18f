export interface TableOptions<Field extends string> {
  /** Each field's usual headers. The field's own name always counts; case, accents and punctuation never do. */
  columns: Record<Field, readonly string[]>;
  /** The columns that make a row the header. An inner list means "at least one of these". */
  required: readonly (NoInfer<Field> | readonly NoInfer<Field>[])[];
  /** The sheet to read, for a workbook in which several fit. */
  sheet?: string;
  /** The encoding that the sender of a text file declared. */
  charset?: string;
  maxRows?: number;
}

export interface TableRow<Field extends string> {
  /** The number that a spreadsheet program shows beside the row. */
  row: number;
  /** Every field has a text: '' when its cell is empty or its column is absent. */
  values: Record<Field, string>;
  /** Fields that a spreadsheet turned into a number or date, which may have cost a leading 0 or + or the last digits. */
  numeric: Field[];
}

export interface Table<Field extends string> {
  /** The header of each column that the file has, as typed. */
  headers: Partial<Record<Field, string>>;
  rows: TableRow<Field>[];
  ignoredColumns: string[];
  warnings: string[];
}

/** A filled row before its cells have a meaning. */
export interface GridRow {
  row: number;
  cells: string[];
  /** Indexes of the cells that were stored as a number or date. */
  numeric?: number[];
}
