import { gunzipSync } from 'node:zlib';
import { hasCode } from '../../infra/config/system-error.js';
import { FileError } from '../../infra/spreadsheets/index.js';

const MAX_UNPACKED_MB = 256;

const GZIP = '1f8b';
/** How the other archives that Django writes or loads begin. */
const OTHER_ARCHIVES = { bzip2: '425a68', xz: 'fd377a585a00', lzma: '5d0000', zip: '504b0304' };

/** Goes by the first bytes, whatever the file is called. */
export function unpack(bytes: Uint8Array): Uint8Array {
  const start = Buffer.from(bytes.subarray(0, 6)).toString('hex');
  const other = Object.entries(OTHER_ARCHIVES).find(([, mark]) => start.startsWith(mark))?.[0];
  if (other) throw new FileError('unsupported_format', `The file is packed with ${other}. Unpack it, or use gzip.`);
  if (!start.startsWith(GZIP)) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_MB * 2 ** 20 });
  } catch (error) {
    if (!hasCode(error, 'ERR_BUFFER_TOO_LARGE'))
      throw new FileError('damaged_file', 'The gzip file is damaged or cut short. Copy or dump it again.');
    throw new FileError(
      'file_too_large',
      `The file unpacks to more than ${MAX_UNPACKED_MB} MB. Dump only auth.user, hotel and staff.`,
    );
  }
}
