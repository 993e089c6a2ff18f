import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { IdParam } from '../../infra/http/params.js';
import { Creates, Returns, ReturnsPage } from '../../infra/http/responses.js';
import { BookingFilters, BookingRecord, BookingUpdate, NewBooking } from './bookings.dto.js';
import { BookingsService } from './bookings.service.js';

@ApiTags('Bookings')
@Controller('hotels/:hotel/bookings')
@RequireNav('bookings')
export class BookingsController {
  constructor(private readonly bookings: BookingsService) {}

  @Get()
  @RequirePermissions('booking.read')
  @ReturnsPage('List bookings, by arrival', BookingRecord)
  list(
    @Caller() actor: HotelActor,
    @Query() filters: BookingFilters,
    @Paged() paging: Paging,
  ): Promise<Page<BookingRecord>> {
    return this.bookings.list(actor, filters, paging);
  }

  @Get(':id')
  @RequirePermissions('booking.read')
  @Returns('Read a booking', BookingRecord)
  read(@Caller() actor: HotelActor, @IdParam() id: number): Promise<BookingRecord> {
    return this.bookings.read(actor, id);
  }

  @Post()
  @RequirePermissions('booking.manage')
  @Creates('Book a room', BookingRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewBooking): Promise<BookingRecord> {
    return this.bookings.create(actor, body);
  }

  @Patch(':id')
  @RequirePermissions('booking.manage')
  @Returns('Edit a live booking', BookingRecord)
  update(@Caller() actor: HotelActor, @IdParam() id: number, @Body() body: BookingUpdate): Promise<BookingRecord> {
    return this.bookings.update(actor, id, body);
  }

  @Post(':id/confirm')
  @RequirePermissions('booking.manage')
  @Returns('Confirm a booking', BookingRecord)
  confirm(@Caller() actor: HotelActor, @IdParam() id: number): Promise<BookingRecord> {
    return this.bookings.take(actor, id, 'confirm');
  }

  @Post(':id/cancel')
  @RequirePermissions('booking.manage')
  @Returns('Cancel a booking', BookingRecord)
  cancel(@Caller() actor: HotelActor, @IdParam() id: number): Promise<BookingRecord> {
    return this.bookings.take(actor, id, 'cancel');
  }

  @Post(':id/check-in')
  @RequirePermissions('booking.manage')
  @Returns('Check a guest in', BookingRecord)
  checkIn(@Caller() actor: HotelActor, @IdParam() id: number): Promise<BookingRecord> {
    return this.bookings.take(actor, id, 'check_in');
  }

  @Post(':id/check-out')
  @RequirePermissions('booking.manage')
  @Returns('Check a guest out', BookingRecord)
  checkOut(@Caller() actor: HotelActor, @IdParam() id: number): Promise<BookingRecord> {
    return this.bookings.take(actor, id, 'check_out');
  }
}
