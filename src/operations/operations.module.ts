import { Module } from '@nestjs/common';
import { AttendanceModule } from './attendance/attendance.module.js';
import { BookingsModule } from './bookings/bookings.module.js';
import { ChatModule } from './chat/chat.module.js';
import { PublicPageModule } from './public-page/public-page.module.js';
import { StockModule } from './stock/stock.module.js';

@Module({ imports: [AttendanceModule, BookingsModule, ChatModule, PublicPageModule, StockModule] })
export class OperationsModule {}
