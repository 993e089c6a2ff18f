// How messages name rows and columns: as a spreadsheet program does.

/** "Row 4", or "Rows 4, 5, 9 and 12 more". */
export function nameRows(rows: readonly { row: number }[]): string {
  const shown = rows.slice(0, 5).map(({ row }) => row);
  const rest = rows.length > shown.length ? ` and ${rows.length - shown.length} more` : '';
  return `${rows.length === 1 ? 'Row' : 'Rows'} ${shown.join(', ')}${rest}`;
}

/** A warning about these rows, if there are any. */
export function aboutRows(rows: readonly { row: number }[], words: string): string[] {
  return rows.length > 0 ? [`${nameRows(rows)}: ${words}`] : [];
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** The row of "B7", from 1, and its column, from 0. */
export function parseAddress(address: string): { row: number; column: number } | undefined {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(address.toUpperCase()) ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(row), column };
}
