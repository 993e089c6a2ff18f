import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { HotelsModule } from '../hotels/hotels.module.js';
import { StaffModule } from '../staff/staff.module.js';
import { DemoService } from './demo/demo.service.js';
import { InstallationService } from './installation.service.js';
import { RescueService } from './rescue.service.js';
import { SeedService } from './seed.service.js';

@Module({
  imports: [AuthModule, HotelsModule, StaffModule],
  providers: [DemoService, InstallationService, RescueService, SeedService],
})
export class InstallationModule {}
