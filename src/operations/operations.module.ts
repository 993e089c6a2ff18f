import { Module } from '@nestjs/common';
import { StockModule } from './stock/stock.module.js';

@Module({ imports: [StockModule] })
export class OperationsModule {}
