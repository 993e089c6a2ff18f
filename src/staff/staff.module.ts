import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { MailModule } from '../infra/mail/mail.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { DirectoryService } from './directory/directory.service.js';
import { FormerStaffController } from './former/former-staff.controller.js';
import { FormerStaffService } from './former/former-staff.service.js';
import { InvitationMailService } from './invitations/invitation-mail.service.js';
import { InvitationsController } from './invitations/invitations.controller.js';
import { InvitationsService } from './invitations/invitations.service.js';
import { StaffController } from './staff.controller.js';
import { StaffService } from './staff.service.js';
import { TransferService } from './transfer/transfer.service.js';

@Module({
  imports: [AuthModule, MailModule, PermissionsModule],
  controllers: [FormerStaffController, InvitationsController, StaffController],
  providers: [
    FormerStaffService,
    DirectoryService,
    InvitationMailService,
    InvitationsService,
    StaffService,
    TransferService,
  ],
  exports: [StaffService],
})
export class StaffModule {}
