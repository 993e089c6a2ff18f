import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Actor, type HotelActor } from '../access/actor.js';
import { OrPermission, OwnTransactions, RequirePermissions } from '../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../infra/http/entity-tag.js';
import { Paged, type Page, type Paging } from '../infra/http/paging.js';
import { Creates, Returns, ReturnsPage } from '../infra/http/responses.js';
import { HOTEL_VERSION, HotelFilters, HotelRecord, HotelUpdate, NewHotel } from './hotels.dto.js';
import { HotelsService } from './hotels.service.js';

@ApiTags('Hotels')
@Controller('hotels')
export class HotelsController {
  constructor(private readonly hotels: HotelsService) {}

  @Get()
  @RequirePermissions('hotel.read')
  @OwnTransactions()
  @ReturnsPage('List the hotels where I work, or all of them for head office', HotelRecord)
  list(@Caller() actor: Actor, @Query() filters: HotelFilters, @Paged() paging: Paging): Promise<Page<HotelRecord>> {
    return this.hotels.list(actor, filters, paging);
  }

  @Post()
  @RequirePermissions('hotel.create')
  @OwnTransactions()
  @Creates('Create a hotel, with the default navs and roles', HotelRecord)
  create(@Caller() actor: Actor, @Body() body: NewHotel): Promise<HotelRecord> {
    return this.hotels.create(actor, body);
  }

  @Get(':hotel')
  @RequirePermissions('hotel.read')
  @Tagged(HOTEL_VERSION)
  @Returns('Read a hotel', HotelRecord)
  read(): Promise<HotelRecord> {
    return this.hotels.read();
  }

  @Patch(':hotel')
  @RequirePermissions('hotel.update')
  @OrPermission('hotel.govern')
  @Tagged(HOTEL_VERSION)
  @Returns('Edit, govern, suspend or activate a hotel', HotelRecord)
  update(
    @Caller() actor: HotelActor,
    @Body() body: HotelUpdate,
    @IfMatch(HOTEL_VERSION) precondition: Precondition<HotelRecord>,
  ): Promise<HotelRecord> {
    return this.hotels.update(actor, body, precondition);
  }
}
