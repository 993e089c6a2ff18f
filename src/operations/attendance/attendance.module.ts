import { Module } from '@nestjs/common';
import { CorrectionsService } from './records/corrections.service.js';
import { AttendanceController } from './records/records.controller.js';
import { AttendanceService } from './records/records.service.js';
import { RostersController } from './rosters/rosters.controller.js';
import { RostersService } from './rosters/rosters.service.js';
import { ShiftsController } from './shifts/shifts.controller.js';
import { ShiftsService } from './shifts/shifts.service.js';

@Module({
  controllers: [AttendanceController, RostersController, ShiftsController],
  providers: [CorrectionsService, AttendanceService, RostersService, ShiftsService],
})
export class AttendanceModule {}
