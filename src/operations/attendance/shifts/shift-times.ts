// A shift is planned by the clock on the hotel's wall, and stored as the moments that those times stand for.
import { DateTime } from 'luxon';
import { invalidField } from '../../../infra/http/api-error.js';
import { dayAfter, dayAt, earliest } from '../../common/calendar.js';

export interface WallTimes {
  day: string;
  start_time: string;
  end_time: string;
}

interface Span {
  startsAt: Date;
  endsAt: Date;
}

const timeAt = (moment: Date, zone: string): string => DateTime.fromJSDate(moment, { zone }).toFormat('HH:mm');

function momentAt(field: string, day: string, time: string, zone: string): Date {
  const moment = earliest(DateTime.fromISO(`${day}T${time}`, { zone }));
  if (timeAt(moment, zone) !== time || dayAt(moment, zone) !== day) {
    throw invalidField(field, `There is no ${time} on ${day} in ${zone}: the clocks go forward past it.`);
  }
  return moment;
}

/** An end that is not after the start is on the next day. */
export function spanOf({ day, start_time, end_time }: WallTimes, zone: string): Span {
  return {
    startsAt: momentAt('start_time', day, start_time, zone),
    endsAt: momentAt('end_time', end_time > start_time ? day : dayAfter(day), end_time, zone),
  };
}

export function wallTimesOf({ startsAt, endsAt }: Span, zone: string): WallTimes {
  return { day: dayAt(startsAt, zone), start_time: timeAt(startsAt, zone), end_time: timeAt(endsAt, zone) };
}
