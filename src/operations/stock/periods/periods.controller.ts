import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import { DayRange } from '../../common/calendar.js';
import { NewStockPeriod, StockPeriodRecord, StockPeriodUpdate } from './periods.dto.js';
import { StockPeriodsService } from './periods.service.js';

@ApiTags('Stock')
@Controller('hotels/:hotel/stock/periods')
@RequireNav('stock_tracker')
export class StockPeriodsController {
  constructor(private readonly periods: StockPeriodsService) {}

  @Get()
  @RequirePermissions('stock.read')
  @ReturnsPage('List stock periods, latest first', StockPeriodRecord)
  list(
    @Caller() actor: HotelActor,
    @Query() filters: DayRange,
    @Paged() paging: Paging,
  ): Promise<Page<StockPeriodRecord>> {
    return this.periods.list(actor, filters, paging);
  }

  @Get(':id')
  @RequirePermissions('stock.read')
  @Returns('Read a stock period', StockPeriodRecord)
  read(@Caller() actor: HotelActor, @IdParam() id: number): Promise<StockPeriodRecord> {
    return this.periods.read(actor, id);
  }

  @Post()
  @RequirePermissions('stock.manage')
  @Creates('Add a stock period', StockPeriodRecord)
  create(@Caller() actor: HotelActor, @Body() body: NewStockPeriod): Promise<StockPeriodRecord> {
    return this.periods.create(actor, body);
  }

  @Patch(':id')
  @RequirePermissions('stock.manage')
  @Returns('Edit an open stock period', StockPeriodRecord)
  update(
    @Caller() actor: HotelActor,
    @IdParam() id: number,
    @Body() body: StockPeriodUpdate,
  ): Promise<StockPeriodRecord> {
    return this.periods.update(actor, id, body);
  }

  @Post(':id/close')
  @RequirePermissions('stock.manage')
  @Returns('Close a stock period', StockPeriodRecord)
  close(@Caller() actor: HotelActor, @IdParam() id: number): Promise<StockPeriodRecord> {
    return this.periods.close(actor, id);
  }

  @Post(':id/reopen')
  @RequirePermissions('stock.reopen')
  @Returns('Reopen a stock period', StockPeriodRecord)
  reopen(@Caller() actor: HotelActor, @IdParam() id: number): Promise<StockPeriodRecord> {
    return this.periods.reopen(actor, id);
  }

  @Delete(':id')
  @RequirePermissions('stock.manage')
  @Deletes('Delete an open stock period')
  delete(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.periods.delete(actor, id);
  }
}
