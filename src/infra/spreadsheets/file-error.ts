export type FileErrorCode =
  | 'empty_file'
  | 'file_too_large'
  | 'too_many_rows'
  | 'unsupported_format'
  | 'encrypted_file'
  | 'damaged_file'
  | 'ambiguous_encoding'
  | 'broken_quoting'
  | 'header_not_found'
  | 'duplicate_column'
  | 'cells_beyond_header'
  | 'formula_error'
  | 'ambiguous_sheet'
  | 'sheet_not_found';

/** A file that cannot be read. The message is for the person who made the file: the cause, then the fix. */
export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(
    readonly code: FileErrorCode,
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }
}
