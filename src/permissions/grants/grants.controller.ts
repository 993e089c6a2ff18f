import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { HotelFrom, OrElse, RequirePermissions } from '../../access/routes/route-policy.js';
import { type Page, Paged, type Paging } from '../../infra/http/paging.js';
import { DryRun, IdParam } from '../../infra/http/params.js';
import { Creates, Deletes, ReturnsPage } from '../../infra/http/responses.js';
import { GrantRecord, NewGrant } from './grants.dto.js';
import { GrantsService } from './grants.service.js';

@ApiTags('Access')
@Controller('staff/:id/grants')
@HotelFrom('staff')
@RequirePermissions('permission.manage')
export class GrantsController {
  constructor(private readonly grants: GrantsService) {}

  @Get()
  @OrElse({}, 'being their holder, or the one who passed them on')
  @ReturnsPage("List a staff member's current and future grants", GrantRecord)
  async list(@Caller() actor: HotelActor, @IdParam() id: number, @Paged() paging: Paging): Promise<Page<GrantRecord>> {
    return paging.slice(await this.grants.list(actor, id));
  }

  @Post()
  @OrElse({}, 'the same grant with the right to pass it on')
  @Creates('Grant a nav, role or permission', GrantRecord)
  give(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Body() body: NewGrant,
    @DryRun() dryRun: boolean,
  ): Promise<GrantRecord> {
    return this.grants.give(actor, id, body, dryRun);
  }

  @Delete(':grant')
  @OrElse({}, 'being the one who passed it on')
  @Deletes('Take a grant away, with all that was passed on from it')
  takeAway(@Caller() actor: HotelActor, @IdParam() id: number, @IdParam('grant') grantId: number): Promise<void> {
    return this.grants.takeAway(actor, id, grantId);
  }
}
