import type { SheetRow } from '../../../infra/spreadsheets/index.js';
import { NONE } from '../columns.js';
import { cellOf, type Layout, type MappedColumn, quoted } from './cells.js';
import {
  DATE_ORDERS,
  type DateOrder,
  type DateReadings,
  NO_DAY,
  orderNamedIn,
  orderShownBy,
  readDate,
} from './dates.js';
import type { Place, Questions } from './questions.js';

type DateColumn = 'starts_on' | 'ends_on';

/** Reads first and last working days. Day against month goes by the column's other dates, then the file's, or is asked. */
export class DateReader {
  private readonly readings = new Map<string, DateReadings>();
  private readonly orders = new Map<MappedColumn, DateOrder | undefined>();
  private readonly orderOfFile: DateOrder | undefined;

  constructor(
    rows: SheetRow[],
    private readonly layout: Layout,
    private readonly zone: string,
    private readonly questions: Questions,
  ) {
    for (const column of [...layout.of('starts_on'), ...layout.of('ends_on')])
      this.orders.set(column, orderShownBy(this.datesIn(rows, column)) ?? orderNamedIn(column.title));
    const [order, other] = new Set([...this.orders.values()].filter(Boolean));
    this.orderOfFile = other ? undefined : order;
  }

  /** The day as the export writes it, or '' for none. */
  read(row: SheetRow, field: DateColumn, place: Place): string {
    for (const column of this.layout.of(field)) {
      const { text } = cellOf(row, column);
      if ([NONE, 'none'].includes(text.toLowerCase())) return NONE;
      const day = text && this.dayOf(text, column, field, place);
      if (day !== NO_DAY) return day ?? '';
    }
    return '';
  }

  private dayOf(text: string, column: MappedColumn, field: DateColumn, place: Place): string | undefined {
    const readings = this.readingsOf(text);
    const { day_first: dayFirst, month_first: monthFirst } = readings;
    if (dayFirst === monthFirst) {
      if (dayFirst === undefined) place.complain(field, `${quoted(text)} is not a date. Write it as 2030-01-31.`);
      return dayFirst;
    }
    const order =
      this.orders.get(column) ??
      this.orderOfFile ??
      (this.questions.ask(place, field, {
        kind: 'date_order',
        value: null,
        text: `${quoted(text)} could be ${dayFirst} or ${monthFirst}.`,
        options: DATE_ORDERS,
        assumed: /^\d+ ?\./.test(text)
          ? { answer: 'day_first', warning: 'Dates with dots are read day first.' }
          : undefined,
      }) as DateOrder | null);
    if (order && readings[order] === undefined)
      place.complain(field, `${quoted(text)} has its day and month the other way round from the other dates.`);
    return order ? readings[order] : undefined;
  }

  private *datesIn(rows: SheetRow[], column: MappedColumn): Generator<DateReadings> {
    for (const row of rows) {
      const { text } = cellOf(row, column);
      if (/^\d\d? ?[./-]/.test(text)) yield this.readingsOf(text);
    }
  }

  private readingsOf(text: string): DateReadings {
    const readings = this.readings.get(text) ?? readDate(text, this.zone);
    this.readings.set(text, readings);
    return readings;
  }
}
