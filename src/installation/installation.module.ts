import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { HotelsModule } from '../hotels/hotels.module.js';
import { StaffModule } from '../staff/staff.module.js';
import { DemoService } from './demo/demo.service.js';
import { ProbeController } from './doctor/probe.controller.js';
import { InstallationService } from './installation.service.js';
import { RescueService } from './rescue.service.js';
import { SeedService } from './seed.service.js';

@Module({
  imports: [AuthModule, HotelsModule, StaffModule],
  controllers: [ProbeController],
  providers: [DemoService, InstallationService, RescueService, SeedService],
})
export class InstallationModule {}
