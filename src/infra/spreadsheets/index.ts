export { labelMatcher, parseYesNo, splitList, type LabelMatch } from './cells.js';
export { decodeText, type DecodedText } from './decode-text.js';
export { FileError, type FileErrorCode } from './file-error.js';
export { MAX_FILE_BYTES, MAX_ROWS } from './limits.js';
export { readTable } from './read-table.js';
export type { Table, TableOptions, TableRow } from './table.js';
export { CSV_CONTENT_TYPE, writeCsv, type CsvValue } from './write-csv.js';
