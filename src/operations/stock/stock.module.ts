import { Module } from '@nestjs/common';
import { StockItemsController } from './items/items.controller.js';
import { StockItemsService } from './items/items.service.js';

@Module({ controllers: [StockItemsController], providers: [StockItemsService] })
export class StockModule {}
