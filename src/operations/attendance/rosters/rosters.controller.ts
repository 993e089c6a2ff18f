import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import { DayRange } from '../../common/calendar.js';
import { NewRoster, RosterRecord, RosterUpdate } from './rosters.dto.js';
import { RostersService } from './rosters.service.js';

@ApiTags('Attendance')
@Controller('hotels/:hotel/attendance/rosters')
@RequireNav('attendance')
export class RostersController {
  constructor(private readonly rosters: RostersService) {}

  @Get()
  @RequirePermissions('attendance.read')
  @ReturnsPage('List rosters, latest first', RosterRecord)
  list(@Caller() actor: HotelActor, @Query() filters: DayRange, @Paged() paging: Paging): Promise<Page<RosterRecord>> {
    return this.rosters.list(actor, filters, paging);
  }

  @Get(':id')
  @RequirePermissions('attendance.read')
  @Returns('Read a roster', RosterRecord)
  read(@Caller() actor: HotelActor, @IdParam() id: number): Promise<RosterRecord> {
    return this.rosters.read(actor, id);
  }

  @Post()
  @RequirePermissions('attendance.manage')
  @Creates('Start a roster', RosterRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewRoster): Promise<RosterRecord> {
    return this.rosters.create(actor, body);
  }

  @Patch(':id')
  @RequirePermissions('attendance.manage')
  @Returns('Edit a draft roster', RosterRecord)
  update(@Caller() actor: HotelActor, @IdParam() id: number, @Body() body: RosterUpdate): Promise<RosterRecord> {
    return this.rosters.update(actor, id, body);
  }

  @Post(':id/finalise')
  @RequirePermissions('attendance.manage')
  @Returns('Finalise a roster, which locks it', RosterRecord)
  finalise(@Caller() actor: HotelActor, @IdParam() id: number): Promise<RosterRecord> {
    return this.rosters.finalise(actor, id);
  }

  @Delete(':id')
  @RequirePermissions('attendance.manage')
  @Deletes('Delete a draft roster with its shifts')
  delete(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.rosters.delete(actor, id);
  }
}
