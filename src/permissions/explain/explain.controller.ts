import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Actor, type HotelActor } from '../../access/actor.js';
import {
  Authenticated,
  HotelFrom,
  OpenToLimitedLogins,
  OrElse,
  OrPermission,
  OwnTransactions,
  RequirePermissions,
} from '../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { IdParam } from '../../infra/http/params.js';
import { Returns, ReturnsPage } from '../../infra/http/responses.js';
import { Explanation, RightHolder, RightQuery } from './explain.dto.js';
import { ExplainService } from './explain.service.js';

@ApiTags('Explain')
@Controller()
export class ExplainController {
  constructor(private readonly explanations: ExplainService) {}

  @Get('me/explain')
  @Authenticated()
  @OwnTransactions()
  @Returns('Say why I may or may not do something', Explanation)
  forSelf(@Caller() actor: Actor, @Query() query: RightQuery): Explanation {
    return this.explanations.forSelf(actor, query);
  }

  @Get('staff/:id/explain')
  @HotelFrom('staff')
  @RequirePermissions('permission.manage')
  @OrElse({}, 'being that staff member')
  @OpenToLimitedLogins()
  @Returns('Say why a staff member may or may not do something', Explanation)
  forStaff(@Caller() actor: HotelActor, @IdParam() id: number, @Query() query: RightQuery): Promise<Explanation> {
    return this.explanations.forStaff(actor, id, query);
  }

  @Get('hotels/:hotel/who-can')
  @RequirePermissions('permission.manage')
  @OrPermission('review.manage')
  @ReturnsPage('List who may do something in this hotel', RightHolder)
  whoCan(@Caller() actor: HotelActor, @Query() query: RightQuery, @Paged() paging: Paging): Promise<Page<RightHolder>> {
    return this.explanations.holders(actor, query, paging);
  }
}
