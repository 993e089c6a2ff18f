export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
const BYTE_ORDER_MARKS: [hex: string, encoding: TextEncoding][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** How much of a file a guess looks at. */
export const SAMPLE_LENGTH = 4096;

export function markedEncoding(buffer: Buffer): TextEncoding | undefined {
  const start = buffer.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** Delimiters, digits and Latin letters leave a zero in the same half of each UTF-16 unit. */
export function guessUtf16(buffer: Buffer): TextEncoding | undefined {
  const units = Math.min(buffer.length, SAMPLE_LENGTH) >> 1;
  let zerosFirst = 0;
  let zerosSecond = 0;
  for (let unit = 0; unit < units; unit++) {
    if (buffer[unit * 2] === 0) zerosFirst++;
    if (buffer[unit * 2 + 1] === 0) zerosSecond++;
  }
  if (zerosSecond > 1 + units / 10 && zerosFirst < zerosSecond / 4) return 'utf-16le';
  if (zerosFirst > 1 + units / 10 && zerosSecond < zerosFirst / 4) return 'utf-16be';
  return undefined;
}
