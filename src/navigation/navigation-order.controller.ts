import { Body, Controller, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../access/actor.js';
import { OwnTransactions, RequirePermissions } from '../access/routes/route-policy.js';
import { IfMatch, type Precondition, Tagged } from '../infra/http/entity-tag.js';
import { Returns } from '../infra/http/responses.js';
import { NavigationOrder, ORDER_VERSION } from './navigation.dto.js';
import { NavigationService } from './navigation.service.js';

@ApiTags('Navigation')
@Controller('hotels/:hotel/navigation-order')
@RequirePermissions('navigation.manage')
export class NavigationOrderController {
  constructor(private readonly navigation: NavigationService) {}

  @Get()
  @OwnTransactions()
  @Tagged(ORDER_VERSION)
  @Returns("Read the menu's order", NavigationOrder)
  read(@Caller() actor: HotelActor): NavigationOrder {
    return this.navigation.order(actor);
  }

  @Put()
  @Tagged(ORDER_VERSION)
  @Returns('Reorder the menu, all or nothing', NavigationOrder)
  replace(
    @Caller() actor: HotelActor,
    @Body() body: NavigationOrder,
    @IfMatch(ORDER_VERSION) precondition: Precondition<NavigationOrder>,
  ): Promise<NavigationOrder> {
    return this.navigation.reorder(actor, body, precondition);
  }
}
