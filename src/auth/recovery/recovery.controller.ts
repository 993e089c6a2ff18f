import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Actor, Caller, From, type Origin } from '../../access/actor.js';
import { Authenticated, IgnoresHotel, OwnTransactions, Public } from '../../access/routes/route-policy.js';
import { Done, Returns } from '../../infra/http/responses.js';
import { LinkRedemption } from '../../users/links/password-links.dto.js';
import { EmailConfirmationService } from './email-confirmation.service.js';
import { PasswordResetService } from './password-reset.service.js';
import { EmailConfirmation, ResetAvailability, ResetRequest } from './recovery.dto.js';

@ApiTags('Password reset')
@Controller()
@OwnTransactions()
export class RecoveryController {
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
