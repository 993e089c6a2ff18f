import { messageOf } from '../infra/config/system-error.js';
import { decodeText, FileError, readTable } from '../infra/spreadsheets/index.js';

const COLUMNS = {
  name: ['Name', 'Hotel', 'Hotel name', 'Property', 'Property name'],
  slug: ['Slug', 'Hotel slug'],
  admin: ['Admin', 'Admin username', 'Administrator', 'Username'],
  subdomain: ['Subdomain'],
  timezone: ['Time zone', 'TZ'],
  governance: ['Governance'],
};

/** A comment or a Markdown fence counts, so that the refusal speaks of JSON. A title such as "[Draft]" does not. */
const JSON_START = /^[\s\xef\xbb\xbf\xfe\xff]*(?:\{|\[(?!\w)|\/[/*]|```json)/;

export interface HotelFile {
  /** Not yet validated. */
  hotels: unknown[];
  warnings: string[];
}

/** JSON, CSV or .xlsx, told apart by content. */
export async function parseHotelFile(bytes: Buffer): Promise<HotelFile> {
  // Without the zero bytes of UTF-16. Binary files never get as far as being decoded.
  const head = bytes.toString('latin1', 0, 4096).replaceAll('\0', '');
  const file = JSON_START.test(head) ? parseJson(bytes) : await parseSheet(bytes);
  if (file.hotels.length === 0) throw new FileError('empty_file', 'The file lists no hotels.');
  return file;
}

function parseJson(bytes: Buffer): HotelFile {
  const { text, warnings } = decodeText(bytes);
  let content: object;
  try {
    content = JSON.parse(text) as object;
  } catch (error) {
    throw new FileError('damaged_file', `The file is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}.`);
  }
  const hotels = 'hotels' in content ? content.hotels : content;
  if (!Array.isArray(hotels)) {
    throw new FileError('unsupported_format', 'The JSON must be a list of hotels, or {"hotels": [...]}.');
  }
  return { hotels, warnings };
}

async function parseSheet(bytes: Buffer): Promise<HotelFile> {
  const { rows, warnings, ignoredColumns } = await readTable(bytes, { columns: COLUMNS, required: ['name', 'slug'] });
  const hotels = rows.map(({ values }) => {
    const cells = Object.entries({ ...values, governance: values.governance.toLowerCase() });
    return Object.fromEntries(cells.filter(([, cell]) => cell !== ''));
  });
  return { hotels, warnings: [...warnings, ...ignoredColumns.map((column) => `Ignored the column "${column}".`)] };
}
