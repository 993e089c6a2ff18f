import { Injectable } from '@nestjs/common';
import type { HotelActor } from '../../access/actor.js';
import type { AuditAction } from '../../audit/actions.js';
import { AuditService, type AuditTarget, changedFields } from '../../audit/audit.service.js';
import type { Booking, Prisma } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { onFault } from '../../infra/database/database-fault.js';
import { withEveryWord } from '../../infra/database/search-text.js';
import { conflict, found } from '../../infra/http/api-error.js';
import { mapPage, type Page, type Paging } from '../../infra/http/paging.js';
import { toDate, toDay } from '../common/calendar.js';
import { lockModule } from '../common/lock-module.js';
import { assertEditable, roomKeyOf, statusAfter, stayDates, type Step } from './booking-rules.js';
import {
  bookingFields,
  type BookingFilters,
  type BookingRecord,
  type BookingUpdate,
  type NewBooking,
  presentBooking,
} from './bookings.dto.js';

type Columns = Pick<Booking, 'guestName' | 'room' | 'roomKey' | 'checkIn' | 'checkOut' | 'note'>;

function columnsOf(input: NewBooking): Columns {
  const { guest_name: guestName, room, note = '' } = input;
  return { guestName, room, roomKey: roomKeyOf(room), note, ...stayDates(input) };
}

const roomTaken = (): Error => conflict('room_taken', 'This room is already booked for some of these nights.', 'room');

function targetOf({ id, room, checkIn }: Booking): AuditTarget {
  return { type: 'booking', id, name: `${room}, from ${toDay(checkIn)}` };
}

@Injectable()
export class BookingsService {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
  ) {}

  async list(actor: HotelActor, filters: BookingFilters, paging: Paging): Promise<Page<BookingRecord>> {
    const { booking } = this.db.client;
    const { search, room, status, from, to } = filters;
    const where: Prisma.BookingWhereInput = {
      AND: withEveryWord(search),
      roomKey: room && roomKeyOf(room),
      status,
      checkIn: { lte: toDate(to) },
      checkOut: { gte: toDate(from) },
    };
    const page = await paging.load(
      (window) => booking.findMany({ where, orderBy: [{ checkIn: 'asc' }, { id: 'asc' }], ...window }),
      () => booking.count({ where }),
    );
    return mapPage(page, (row) => presentBooking(actor, row));
  }

  async read(actor: HotelActor, id: number): Promise<BookingRecord> {
    return presentBooking(actor, await this.find(id));
  }

  async create(actor: HotelActor, input: NewBooking): Promise<BookingRecord> {
    const data = columnsOf(input);
    await lockModule(this.db, actor);
    const booking = await onFault(this.db.client.booking.create({ data }), 'overlap', roomTaken);
    this.audit.record(actor, { action: 'booking.create', target: targetOf(booking), after: bookingFields(booking) });
    return presentBooking(actor, booking);
  }

  update(actor: HotelActor, id: number, update: BookingUpdate): Promise<BookingRecord> {
    return this.change(actor, id, 'booking.update', (booking) => {
      assertEditable(booking.status);
      return columnsOf({ ...bookingFields(booking), ...update });
    });
  }

  take(actor: HotelActor, id: number, step: Step): Promise<BookingRecord> {
    return this.change(actor, id, `booking.${step}`, ({ status }) => ({ status: statusAfter(status, step) }));
  }

  private async find(id: number): Promise<Booking> {
    return found(await this.db.client.booking.findUnique({ where: { id } }), 'booking');
  }

  private async change(
    actor: HotelActor,
    id: number,
    action: AuditAction,
    plan: (booking: Booking) => Prisma.BookingUpdateInput,
  ): Promise<BookingRecord> {
    await lockModule(this.db, actor);
    const before = await this.find(id);
    const write = this.db.client.booking.update({ where: { id }, data: plan(before) });
    const after = await onFault(write, 'overlap', roomTaken);
    const changed = changedFields(bookingFields(before), bookingFields(after));
    if (changed) this.audit.record(actor, { action, target: targetOf(after), ...changed });
    return presentBooking(actor, after);
  }
}
