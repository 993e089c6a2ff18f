import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { guessUtf16, markedEncoding, SAMPLE_LENGTH, type TextEncoding } from '../text/detect-encoding.js';
import { FileError } from './file-error.js';

export interface DecodedText {
  text: string;
  encoding: string;
  /** Says what was assumed, when the file itself does not settle its encoding. */
  warnings: string[];
}

const SAVE_AS_UTF8 = 'Save it as UTF-8 (in Excel, "CSV UTF-8").';

/** What the commonest UTF-8 letters and punctuation look like as Latin-1. */
const UTF8_SEQUENCE = /[\xc3-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]/;
/** What Western text never has, and other code pages read as Windows-1252 soon do. */
const FOREIGN_CODE_PAGE = new RegExp(
  [
    '\ufffd', // a byte that Windows-1252 leaves undefined
    '[¡-ÿ]{4}', // a Cyrillic, Greek, Hebrew, Arabic, Chinese or Korean word
    'ƒ.ƒ|‚.‚', // Japanese kana
    '[a-z][ŽŸŒ‚ƒ‡ˆ‰]', // Mac and DOS accents
    '[A-Za-z][£¥³¹¿¤¢„†][a-z]', // Central European and DOS letters
  ].join('|'),
);

/** Turns a user's text file into a string, or throws a FileError rather than garble it. A byte-order mark outranks `charset`. */
export function decodeText(bytes: Uint8Array, charset?: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const marked = markedEncoding(buffer);
  if (marked) return { text: decodeUnicode(buffer, marked), encoding: marked, warnings: [] };

  const wide = guessUtf16(buffer);
  const declared = charset ? decodeDeclared(buffer, charset, wide) : undefined;
  if (declared) return declared;
  const encoding = wide ?? (isUtf8(buffer) ? 'utf-8' : 'windows-1252');
  if (looksBinary(iconv.decode(buffer.subarray(0, SAMPLE_LENGTH), encoding))) {
    throw new FileError('unsupported_format', 'The file holds binary data, not text.');
  }
  if (encoding === 'windows-1252') return decodeWindows1252(buffer);
  const warnings = wide ? ['The file does not name its encoding and was read as UTF-16.'] : [];
  return { text: decodeUnicode(buffer, encoding), encoding, warnings };
}

function decodeDeclared(buffer: Buffer, charset: string, wide?: TextEncoding): DecodedText | undefined {
  // Clients declare these whatever they send, so they settle nothing.
  if (/^(?:utf-?8|(?:us-)?ascii|binary)$/i.test(charset)) return undefined;
  if (/^utf-?16(?:[bl]e)?$/i.test(charset)) {
    const encoding = wide ?? (/be$/i.test(charset) ? 'utf-16be' : 'utf-16le');
    return { text: decodeUnicode(buffer, encoding), encoding, warnings: [] };
  }
  // As on the web, Latin-1 means its Windows superset.
  const encoding = /^(?:iso-?8859-1|latin-?1)$/i.test(charset) ? 'windows-1252' : charset.toLowerCase();
  const refuse = (why: string): FileError =>
    new FileError('ambiguous_encoding', `The file was sent as "${charset.slice(0, 40)}", ${why}. ${SAVE_AS_UTF8}`);
  if (!iconv.encodingExists(encoding)) throw refuse('which is not a known encoding');
  if (isUtf8(buffer) && !isAscii(buffer)) {
    const warning = `The file was sent as ${encoding}, but is UTF-8 and was read as that.`;
    return { text: decodeUnicode(buffer, 'utf-8'), encoding: 'utf-8', warnings: [warning] };
  }
  const text = iconv.decode(buffer, encoding);
  if (text.includes('\ufffd')) throw refuse(`which does not fit ${describePlace(text, text.indexOf('\ufffd'))}`);
  refuseNul(text);
  return { text, encoding, warnings: [] };
}

function decodeUnicode(buffer: Buffer, encoding: TextEncoding): string {
  const text = iconv.decode(buffer, encoding, { stripBOM: false });
  const intact = encoding === 'utf-8' ? isUtf8(buffer) : buffer.length % 2 === 0 && !/\p{Surrogate}/u.test(text);
  if (!intact) {
    throw new FileError(
      'ambiguous_encoding',
      `The file begins as ${encoding.toUpperCase()}, but part of it is cut off or in another encoding. ${SAVE_AS_UTF8}`,
    );
  }
  refuseNul(text);
  return text.replace(/^\ufeff+/, '');
}

function decodeWindows1252(buffer: Buffer): DecodedText {
  const text = iconv.decode(buffer, 'windows-1252');
  refuseNul(text);
  if (UTF8_SEQUENCE.test(buffer.toString('latin1'))) {
    const asUtf8 = buffer.toString();
    throw new FileError(
      'ambiguous_encoding',
      `The file mixes UTF-8 with another encoding: see ${describePlace(asUtf8, asUtf8.indexOf('\ufffd'))}. ${SAVE_AS_UTF8}`,
    );
  }
  const foreignAt = text.search(FOREIGN_CODE_PAGE);
  if (foreignAt >= 0) {
    throw new FileError(
      'ambiguous_encoding',
      `The file's encoding is neither Unicode nor Windows-1252: see ${describePlace(text, foreignAt)}. ${SAVE_AS_UTF8}`,
    );
  }
  const example = describePlace(
    text,
    buffer.findIndex((byte) => byte > 0x7f),
  );
  const warning = `The file is not UTF-8 and was read as Windows-1252. Check its accents, such as ${example}.`;
  return { text, encoding: 'windows-1252', warnings: [warning] };
}

function looksBinary(sample: string): boolean {
  const controls = [...sample].filter((character) => character < ' ' && !/\s/.test(character)).length;
  return controls > 1 + sample.length / 50;
}

function refuseNul(text: string): void {
  const index = text.indexOf('\0');
  if (index < 0) return;
  throw new FileError(
    'damaged_file',
    `Line ${lineAt(text, index)} holds a NUL character, which is not text. ${SAVE_AS_UTF8}`,
  );
}

function lineAt(text: string, index: number): number {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= index) line++;
  return line;
}

/** Quotes only the word, since the rest of the line may hold a secret. */
function describePlace(text: string, index: number): string {
  const before = /[^ \t\r\n,;"]*$/.exec(text.slice(Math.max(0, index - 20), index))?.[0] ?? '';
  const after = /^[^ \t\r\n,;"]*/.exec(text.slice(index, index + 20))?.[0] ?? '';
  return `"${before}${after}" on line ${lineAt(text, index)}`;
}
