import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { Creates, ReturnsPage } from '../../../infra/http/responses.js';
import { NewStockMovement, StockMovementFilters, StockMovementRecord } from './movements.dto.js';
import { StockMovementsService } from './movements.service.js';

@ApiTags('Stock')
@Controller('hotels/:hotel/stock/movements')
@RequireNav('stock_tracker')
export class StockMovementsController {
  constructor(private readonly movements: StockMovementsService) {}

  @Get()
  @RequirePermissions('stock.read')
  @ReturnsPage('List stock movements, newest first', StockMovementRecord)
  list(@Query() filters: StockMovementFilters, @Paged() paging: Paging): Promise<Page<StockMovementRecord>> {
    return this.movements.list(filters, paging);
  }

  @Post()
  @RequirePermissions('stock.move')
  @Creates('Record a stock movement', StockMovementRecord)
  record(@Caller() actor: HotelActor, @Body() body: NewStockMovement): Promise<StockMovementRecord> {
    return this.movements.record(actor, body);
  }
}
