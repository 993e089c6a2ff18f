import { Module } from '@nestjs/common';
import { StockItemsController } from './items/items.controller.js';
import { StockItemsService } from './items/items.service.js';
import { StockMovementsController } from './movements/movements.controller.js';
import { StockMovementsService } from './movements/movements.service.js';
import { StockPeriodsController } from './periods/periods.controller.js';
import { StockPeriodsService } from './periods/periods.service.js';

@Module({
  controllers: [StockItemsController, StockMovementsController, StockPeriodsController],
  providers: [StockItemsService, StockMovementsService, StockPeriodsService],
})
export class StockModule {}
