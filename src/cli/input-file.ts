import { readFile } from 'node:fs/promises';
import { OperatorError } from '../infra/config/operator-error.js';
import { hasCode, messageOf } from '../infra/config/system-error.js';
import { FileError } from '../infra/spreadsheets/index.js';

/** Reads a file named on the command line. Whatever is the file's fault becomes a sentence that names it. */
export async function readInputFile<T>(path: string, parse: (bytes: Buffer) => T | Promise<T>): Promise<T> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (hasCode(error, 'ENOENT')) throw new OperatorError(`There is no file ${path}.`);
    throw new OperatorError(`Cannot read ${path}: ${messageOf(error)}.`);
  });
  try {
    return await parse(bytes);
  } catch (error) {
    throw error instanceof FileError ? new OperatorError(`${path}: ${error.message}`) : error;
  }
}
