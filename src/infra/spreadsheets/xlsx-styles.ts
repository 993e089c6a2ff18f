// How a cell's style changes what a person reads in it.
import { dateFromSerial, format, getFormatInfo } from 'numfmt';
import { isOn, walkXml } from './xml.js';

export interface CellStyle {
  isStruck: boolean;
  isDate: boolean;
  /** A format that makes a code or a phone number of a whole number, such as `00000` or `(###) ###-####`. */
  pattern?: string;
}

export interface Styles {
  cells: CellStyle[];
  /** The formats for conditional formatting that strike through, by their place. */
  struckConditions: Set<number>;
}

/** A spreadsheet keeps 15 digits; any beyond them are noise from binary fractions. */
const SIGNIFICANT_DIGITS = 15;
const LAST_SERIAL = 2_958_465;
export const DAYS_FROM_1900_TO_1904 = 1462;
/** The formats that a workbook uses by number without listing them, East Asian ones included. */
const BUILT_IN_DATES = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

export function readStyles(xml: string | undefined): Styles {
  const styles: Styles = { cells: [], struckConditions: new Set() };
  const formats = new Map<string | undefined, Omit<CellStyle, 'isStruck'>>();
  const struckFonts = new Set<number>();
  let section = '';
  let place = -1;
  walkXml(xml || '<none/>', {
    open(name, attributes) {
      if (['numFmts', 'fonts', 'cellXfs', 'dxfs'].includes(name)) [section, place] = [name, -1];
      else if (name === (section === 'fonts' ? 'font' : 'dxf')) place++;
      else if (name === 'strike' && isOn(attributes().val ?? '1'))
        (section === 'fonts' ? struckFonts : styles.struckConditions).add(place);
      else if (name === 'numFmt' && section === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        formats.set(numFmtId, meaningOf(formatCode));
      } else if (name === 'xf' && section === 'cellXfs') {
        const { numFmtId = '0', fontId } = attributes();
        const meaning = formats.get(numFmtId) ?? { isDate: BUILT_IN_DATES.test(numFmtId) };
        styles.cells.push({ ...meaning, isStruck: struckFonts.has(Number(fontId)) });
      }
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return styles;
}

function meaningOf(code: string): Omit<CellStyle, 'isStruck'> {
  try {
    const { type, isDate, maxDecimals } = getFormatInfo(code.slice(0, 255));
    const isPattern = type === 'number' && !maxDecimals && format(code, 1).trim() !== '1';
    return { isDate, pattern: isPattern || /^0#+$/.test(code) ? code : undefined };
  } catch {
    // A spreadsheet program shows a number whose format it cannot read as it is.
    return { isDate: false };
  }
}

/** `isNumber` is false where the format puts back what a number loses. A date is given as ISO 8601. */
export function showNumber(
  value: number,
  style: CellStyle | undefined,
  epochShift: number,
): { text: string; isNumber: boolean } {
  if (style?.isDate) return { text: showDate(value + epochShift), isNumber: true };
  if (style?.pattern && Number.isSafeInteger(value) && value >= 0)
    return { text: format(style.pattern, value, { nbsp: false }), isNumber: false };
  const text = String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  return { text, isNumber: true };
}

function showDate(serial: number): string {
  // Past the calendar, a spreadsheet shows hashes.
  if (serial < 0 || serial >= LAST_SERIAL + 1) return '#VALUE!';
  const [year = 0, month = 1, ...rest] = dateFromSerial(serial);
  return new Date(Date.UTC(year, month - 1, ...rest)).toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}
