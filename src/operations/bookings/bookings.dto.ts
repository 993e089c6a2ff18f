import { PartialType } from '@nestjs/swagger';
import type { HotelActor } from '../../access/actor.js';
import { BookingStatus, type Booking } from '../../generated/prisma/client.js';
import type { Refusal } from '../../infra/http/api-error.js';
import { Day, Name, OneOf, Text } from '../../infra/http/fields.js';
import { refusalFields } from '../../infra/http/refusal.js';
import { RefusalsInfo } from '../../infra/http/refusal-schema.js';
import { Prop } from '../../infra/http/responses.js';
import { DayRange, toDay } from '../common/calendar.js';
import { refusalFor } from '../common/refusal.js';
import { assertEditable, statusAfter, type Step } from './booking-rules.js';

const STATUSES = Object.values(BookingStatus);

export class NewBooking {
  @Name() guest_name!: string;
  @Name({ max: 40 }) room!: string;
  @Day() check_in!: string;
  @Day({ description: 'The morning after the last night.' }) check_out!: string;
  @Text({ optional: true, min: 0, max: 1000 }) note?: string;
}

export class BookingUpdate extends PartialType(NewBooking, { skipNullProperties: false }) {}

export class BookingFilters extends DayRange {
  @Text({ optional: true, min: 0, description: "Words of the guest's name." }) search?: string;
  @Name({ optional: true, max: 40 }) room?: string;
  @OneOf(STATUSES, { optional: true }) status?: BookingStatus;
}

export class BookingRefusals {
  @Prop('string', { nullable: true }) edit!: string | null;
  @Prop('string', { nullable: true }) confirm!: string | null;
  @Prop('string', { nullable: true }) cancel!: string | null;
  @Prop('string', { nullable: true }) check_in!: string | null;
  @Prop('string', { nullable: true }) check_out!: string | null;
}

export class BookingRecord {
  @Prop('integer') id!: number;
  @Prop('string') guest_name!: string;
  @Prop('string') room!: string;
  @Prop('date') check_in!: string;
  @Prop('date') check_out!: string;
  @Prop({ oneOf: STATUSES }) status!: BookingStatus;
  @Prop('string') note!: string;
  @Prop('time') created_at!: string;
  @Prop(BookingRefusals) refusals!: BookingRefusals;
  @RefusalsInfo() refusals_info!: Record<string, Refusal>;
}

export function bookingFields(booking: Booking): Omit<BookingRecord, 'refusals' | 'refusals_info'> {
  const { id, room, status, note } = booking;
  return {
    id,
    guest_name: booking.guestName,
    room,
    check_in: toDay(booking.checkIn),
    check_out: toDay(booking.checkOut),
    status,
    note,
    created_at: booking.createdAt.toISOString(),
  };
}

export function presentBooking(actor: HotelActor, booking: Booking): BookingRecord {
  const refusal = (step: Step): Refusal | null =>
    refusalFor(actor, 'booking.manage', () => statusAfter(booking.status, step));
  const refusals = {
    edit: refusalFor(actor, 'booking.manage', () => assertEditable(booking.status)),
    confirm: refusal('confirm'),
    cancel: refusal('cancel'),
    check_in: refusal('check_in'),
    check_out: refusal('check_out'),
  };
  return { ...bookingFields(booking), ...refusalFields(refusals) };
}
