import { FileError } from './file-error.js';

const ZIP = '504b0304';
/** The container of .xls files, and of any Office file that has a password. */
const COMPOUND_FILE = 'd0cf11e0';
const OTHER_SIGNATURES: [hex: string, name: string][] = [
  ['25504446', 'a PDF'],
  ['89504e47', 'an image'],
  ['ffd8ff', 'an image'],
  ['1f8b', 'a compressed archive'],
];

export function unsupportedFormat(name: string): FileError {
  return new FileError('unsupported_format', `The file is ${name}. Save the list as .xlsx or CSV.`);
}

/** Goes by content, since names and content types are often wrong. */
export function detectFormat(bytes: Uint8Array): 'xlsx' | 'csv' {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = buffer.toString('hex', 0, 4);
  if (start === ZIP) return 'xlsx';
  if (start === COMPOUND_FILE) {
    // As bytes: a search in UTF-16 never returns for a buffer that starts at an odd offset.
    if (!buffer.includes(Buffer.from('EncryptedPackage', 'utf16le')))
      throw unsupportedFormat('an old Office file (.xls)');
    throw new FileError('encrypted_file', 'The file is encrypted. Save a copy without its password.');
  }
  const other = OTHER_SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (other) throw unsupportedFormat(other[1]);
  return 'csv';
}

/** Many systems export a web page under the name .xls. */
export function refuseOtherText(text: string): void {
  const start = text.slice(0, 200).trimStart();
  if (/^<(?:\?xml|!doctype|html|table|meta)/i.test(start)) throw unsupportedFormat('a web page or XML');
  if (/^(?:\[\s*)?\{\s*"/.test(start)) throw unsupportedFormat('JSON');
}
