import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { HotelFrom, RequirePermissions } from '../../access/routes/route-policy.js';
import { type Page, Paged, Paging } from '../../infra/http/paging.js';
import { IdParam } from '../../infra/http/params.js';
import { Returns, ReturnsPage } from '../../infra/http/responses.js';
import { JobOffer, StaffRecord } from '../staff.dto.js';
import { FormerStaff, FormerStaffFilters } from './former-staff.dto.js';
import { FormerStaffService } from './former-staff.service.js';

@ApiTags('Staff')
@Controller()
@RequirePermissions('staff.create')
export class FormerStaffController {
  constructor(private readonly former: FormerStaffService) {}

  @Get('hotels/:hotel/staff/deleted')
  @ReturnsPage('List the staff who were deleted or moved away, latest first', FormerStaff)
  list(@Query() filters: FormerStaffFilters, @Paged() paging: Paging): Promise<Page<FormerStaff>> {
    return this.former.list(filters, paging);
  }

  @Post('staff/:id/restore')
  @HotelFrom('staff')
  @Returns('Take back someone deleted, with none of their old access', StaffRecord)
  restore(@Caller() actor: HotelActor, @IdParam() id: number, @Body() body: JobOffer): Promise<StaffRecord> {
    return this.former.restore(actor, id, body);
  }
}
