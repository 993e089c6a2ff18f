// A day is text such as 2030-01-31. Prisma carries a `date` column as that day's midnight in UTC.
import { DateTime } from 'luxon';
import { invalidField } from '../../infra/http/api-error.js';
import { Day } from '../../infra/http/fields.js';

export class DayRange {
  @Day({ optional: true, description: 'The first day to include.' }) from?: string;
  @Day({ optional: true, description: 'The last day to include.' }) to?: string;
}

export function toDate(day: string): Date;
export function toDate(day: string | undefined): Date | undefined;
export function toDate(day: string | undefined): Date | undefined {
  return day === undefined ? undefined : new Date(day);
}

export function toDay(date: Date): string {
  return date.toISOString().slice(0, 10);
}

export function dayAt(moment: Date, zone: string): string {
  return DateTime.fromJSDate(moment, { zone }).toFormat('yyyy-MM-dd');
}

export function dayAfter(day: string): string {
  return DateTime.fromISO(day, { zone: 'utc' }).plus({ days: 1 }).toFormat('yyyy-MM-dd');
}

/** The moments that fall on these days in that zone. A day is not always 24 hours long. */
export function momentsOf({ from, to }: DayRange, zone: string): { gte?: Date; lt?: Date } {
  const startOf = (day: string): Date => earliest(DateTime.fromISO(day, { zone }));
  return { gte: from ? startOf(from) : undefined, lt: to ? startOf(dayAfter(to)) : undefined };
}

/** When clocks go back a time comes twice, and which one Luxon picks depends on today's date. */
export function earliest(time: DateTime): Date {
  return new Date(Math.min(...time.getPossibleOffsets().map((each) => each.toMillis())));
}

export function minutesBetween(start: Date, end: Date): number {
  return Math.floor((end.getTime() - start.getTime()) / 60_000);
}

/** The columns of a period, which includes both its first and its last day. */
export function periodDates(days: { start_date: string; end_date: string }): { startDate: Date; endDate: Date } {
  if (days.end_date < days.start_date) throw invalidField('end_date', 'end_date cannot be before start_date.');
  return { startDate: toDate(days.start_date), endDate: toDate(days.end_date) };
}

export function periodsTouching({ from, to }: DayRange): { startDate: { lte?: Date }; endDate: { gte?: Date } } {
  return { startDate: { lte: toDate(to) }, endDate: { gte: toDate(from) } };
}
