import { readFileSync } from 'node:fs';
import { BUILT_IN } from '../../access/catalog/built-in.js';
import { Catalog } from '../../access/catalog/catalog.js';
import { OperatorError } from '../../infra/config/operator-error.js';
import { messageOf } from '../../infra/config/system-error.js';
import { decodeText } from '../../infra/spreadsheets/decode-text.js';
import { FileError } from '../../infra/spreadsheets/file-error.js';
import { extendCatalog } from './extend-catalog.js';
import { EntryFault } from './file-entries.js';

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new OperatorError(`KEYRACK_CATALOG (${file}) cannot be read: ${messageOf(error)}.`);
  }
}

function readText(file: string): string {
  const { text, encoding } = decodeText(readBytes(file));
  // Names go into every hotel for good, and a start has nobody to warn about a guess.
  if (encoding === 'windows-1252')
    throw new FileError('ambiguous_encoding', 'The file is not Unicode. Save it as UTF-8.');
  return text;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const place = position ? `Line ${text.slice(0, Number(position)).split('\n').length}` : 'The file';
    throw new EntryFault(place, `This is not valid JSON. ${message}`);
  }
}

/** The built-in catalog, with what the deployment's file adds to it. */
export function loadCatalog(file: string | undefined): Catalog {
  if (file === undefined) return new Catalog(BUILT_IN);
  try {
    return extendCatalog(parseJson(readText(file)));
  } catch (error) {
    if (!(error instanceof EntryFault || error instanceof FileError)) throw error;
    throw new OperatorError(`KEYRACK_CATALOG (${file}) cannot be used. ${error.message}`);
  }
}
