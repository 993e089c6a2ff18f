import type { BookingStatus } from '../../generated/prisma/client.js';
import { invalidField } from '../../infra/http/api-error.js';
import { defineRefusal } from '../../infra/http/refusal.js';
import { toDate } from '../common/calendar.js';

export type Step = 'confirm' | 'cancel' | 'check_in' | 'check_out';

const STEPS: Record<Step, { from: BookingStatus[]; to: BookingStatus }> = {
  confirm: { from: ['pending'], to: 'confirmed' },
  cancel: { from: ['pending', 'confirmed'], to: 'cancelled' },
  check_in: { from: ['confirmed'], to: 'checked_in' },
  check_out: { from: ['checked_in'], to: 'checked_out' },
};

const inWords = (status: string): string => status.replace('_', ' ');

const illegalStep = defineRefusal({
  code: 'illegal_step',
  status: 409,
  params: { status: 'string', from: 'strings', to: 'string' },
  sentence: ({ status, from, to }) =>
    `This booking is ${inWords(status)}. Only one that is ${from.map(inWords).join(' or ')} can be ${inWords(to)}.`,
});

const bookingEnded = defineRefusal({
  code: 'booking_ended',
  status: 409,
  params: { status: 'string' },
  sentence: ({ status }) => `This booking is ${inWords(status)}, so it can no longer be edited.`,
});

export function statusAfter(status: BookingStatus, step: Step): BookingStatus {
  const { from, to } = STEPS[step];
  if (from.includes(status)) return to;
  throw illegalStep({ status, from, to });
}

export function assertEditable(status: BookingStatus): void {
  if (status === 'cancelled' || status === 'checked_out') {
    throw bookingEnded({ status });
  }
}

/** Names that differ only in case or spaces are one room. Going through upper case makes ß and ss the same. */
export function roomKeyOf(room: string): string {
  return room.normalize('NFKC').replace(/\s/g, '').toLowerCase().toUpperCase().toLowerCase();
}

export function stayDates(days: { check_in: string; check_out: string }): { checkIn: Date; checkOut: Date } {
  if (days.check_out <= days.check_in) throw invalidField('check_out', 'check_out must be after check_in.');
  return { checkIn: toDate(days.check_in), checkOut: toDate(days.check_out) };
}
