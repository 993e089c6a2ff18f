import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { CredentialsService } from './credentials/credentials.service.js';
import { PasswordLinksController } from './credentials/password-links.controller.js';
import { PasswordLinksService } from './credentials/password-links.service.js';
import { DirectoryService } from './directory.service.js';
import { StaffController } from './staff.controller.js';
import { StaffService } from './staff.service.js';
import { TransferService } from './transfer.service.js';

@Module({
  imports: [AuthModule, PermissionsModule],
  controllers: [StaffController, PasswordLinksController],
  providers: [CredentialsService, DirectoryService, PasswordLinksService, StaffService, TransferService],
  exports: [CredentialsService, PasswordLinksService, StaffService],
})
export class StaffModule {}
