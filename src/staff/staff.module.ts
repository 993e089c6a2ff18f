import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { DirectoryService } from './directory/directory.service.js';
import { FormerStaffController } from './former/former-staff.controller.js';
import { FormerStaffService } from './former/former-staff.service.js';
import { StaffController } from './staff.controller.js';
import { StaffService } from './staff.service.js';
import { TransferService } from './transfer/transfer.service.js';

@Module({
  imports: [AuthModule, PermissionsModule],
  controllers: [FormerStaffController, StaffController],
  providers: [FormerStaffService, DirectoryService, StaffService, TransferService],
  exports: [StaffService],
})
export class StaffModule {}
