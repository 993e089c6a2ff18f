import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, From, type Actor, type Origin } from '../../access/actor.js';
import { Authenticated, IgnoresHotel, OwnTransactions, Public } from '../../access/route-policy.js';
import { Done, Returns } from '../../http/responses.js';
import { LinkRedemption } from '../../staff/credentials/password-links.dto.js';
import { EmailConfirmationService } from './email-confirmation.service.js';
import { EmailConfirmation, ResetAvailability, ResetRequest } from './mail.dto.js';
import { PasswordResetService } from './password-reset.service.js';

@ApiTags('Password reset')
@Controller()
@OwnTransactions()
export class MailController {
  constructor(
    private readonly resets: PasswordResetService,
    private readonly confirmations: EmailConfirmationService,
  ) {}

  @Get('auth/password-reset')
  @Public()
  @Returns('Whether passwords can be reset by mail', ResetAvailability)
  availability(): ResetAvailability {
    return this.resets.availability();
  }

  @Post('auth/password-reset')
  @Public()
  @Returns('Ask for a reset link; the answer is the same for every name', ResetAvailability)
  requestReset(@From() from: Origin, @Body() body: ResetRequest): Promise<ResetAvailability> {
    return this.resets.request(from, body);
  }

  @Post('auth/password-reset/confirm')
  @Public()
  @Returns("Set my password with a reset link's token, and end all my logins", Done)
  reset(@From() from: Origin, @Body() body: LinkRedemption): Promise<Done> {
    return this.resets.reset(from, body);
  }

  @Post('me/email/confirmation')
  @Authenticated()
  @IgnoresHotel()
  @Returns('Send my email a link that confirms it', Done)
  requestConfirmation(@Caller() actor: Actor): Promise<Done> {
    return this.confirmations.request(actor);
  }

  @Post('auth/confirm-email')
  @Public()
  @Returns("Confirm my email with the link's token and my password", Done)
  confirm(@From() from: Origin, @Body() body: EmailConfirmation): Promise<Done> {
    return this.confirmations.confirm(from, body);
  }
}
