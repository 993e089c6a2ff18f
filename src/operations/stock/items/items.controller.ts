import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { RequireNav, RequirePermissions } from '../../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import { NewStockItem, StockItemFilters, StockItemRecord, StockItemUpdate } from './items.dto.js';
import { StockItemsService } from './items.service.js';

@ApiTags('Stock')
@Controller('hotels/:hotel/stock/items')
@RequireNav('stock_tracker')
export class StockItemsController {
  constructor(private readonly items: StockItemsService) {}

  @Get()
  @RequirePermissions('stock.read')
  @ReturnsPage('List stock items, by SKU', StockItemRecord)
  list(@Query() filters: StockItemFilters, @Paged() paging: Paging): Promise<Page<StockItemRecord>> {
    return this.items.list(filters, paging);
  }

  @Get(':id')
  @RequirePermissions('stock.read')
  @Returns('Read a stock item', StockItemRecord)
  read(@IdParam() id: number): Promise<StockItemRecord> {
    return this.items.read(id);
  }

  @Post()
  @RequirePermissions('stock.manage')
  @Creates('Add a stock item', StockItemRecord)
  create(@Body() body: NewStockItem): Promise<StockItemRecord> {
    return this.items.create(body);
  }

  @Patch(':id')
  @RequirePermissions('stock.manage')
  @Returns('Edit a stock item', StockItemRecord)
  update(@IdParam() id: number, @Body() body: StockItemUpdate): Promise<StockItemRecord> {
    return this.items.update(id, body);
  }

  @Delete(':id')
  @RequirePermissions('stock.manage')
  @Deletes('Delete a stock item that has no movements')
  delete(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.items.delete(actor, id);
  }
}
