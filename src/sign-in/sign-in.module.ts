import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module.js';
import { StaffModule } from '../staff/staff.module.js';
import { EmailConfirmationService } from './mail/email-confirmation.service.js';
import { MailLinksService } from './mail/mail-links.service.js';
import { MailController } from './mail/mail.controller.js';
import { Mailer } from './mail/mailer.js';
import { PasswordResetService } from './mail/password-reset.service.js';
import { OversightController } from './second-factor/oversight.controller.js';
import { OversightService } from './second-factor/oversight.service.js';
import { PinsController } from './terminals/pins.controller.js';
import { PinsService } from './terminals/pins.service.js';
import { SwitchController } from './terminals/switch.controller.js';
import { SwitchService } from './terminals/switch.service.js';
import { TerminalsController } from './terminals/terminals.controller.js';
import { TerminalsService } from './terminals/terminals.service.js';

@Module({
  imports: [AuthModule, StaffModule],
  controllers: [MailController, OversightController, PinsController, SwitchController, TerminalsController],
  providers: [
    EmailConfirmationService,
    Mailer,
    MailLinksService,
    OversightService,
    PasswordResetService,
    PinsService,
    SwitchService,
    TerminalsService,
  ],
})
export class SignInModule {}
