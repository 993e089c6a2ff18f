import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { RequirePermissions } from '../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { IdParam } from '../../infra/http/params.js';
import { Creates, Done, Returns, ReturnsPage } from '../../infra/http/responses.js';
import { JobOffer, StaffRecord } from '../staff.dto.js';
import { ApprovalsService } from './approvals.service.js';
import { PendingUser } from './registration.dto.js';

@ApiTags('Registration')
@Controller('hotels/:hotel/registrations')
@RequirePermissions('registration.manage')
export class ApprovalsController {
  constructor(private readonly approvals: ApprovalsService) {}

  @Get()
  @ReturnsPage('List those who wait to join, oldest first', PendingUser)
  list(@Caller() actor: HotelActor, @Paged() paging: Paging): Promise<Page<PendingUser>> {
    return this.approvals.list(actor, paging);
  }

  @Post(':user/approve')
  @Creates('Approve a pending user, making them staff', StaffRecord)
  approve(@Caller() actor: HotelActor, @IdParam('user') userId: number, @Body() body: JobOffer): Promise<StaffRecord> {
    return this.approvals.approve(actor, userId, body);
  }

  @Post(':user/reject')
  @Returns('Reject a pending user', Done)
  reject(@Caller() actor: HotelActor, @IdParam('user') userId: number): Promise<Done> {
    return this.approvals.reject(actor, userId);
  }
}
