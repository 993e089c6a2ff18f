import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Actor, Caller } from '../../../access/actor.js';
import {
  Authenticated,
  IgnoresHotel,
  OpenBeforeEnrolment,
  OwnTransactions,
} from '../../../access/routes/route-policy.js';
import { Creates, Done, Returns } from '../../../infra/http/responses.js';
import { CurrentPassword } from '../password/password.dto.js';
import { FirstCode, RecoveryCodes, SecondFactorEnrolment, SecondFactorStatus } from './totp.dto.js';
import { TotpService } from './totp.service.js';

@ApiTags('Second factor')
@Controller('me/totp')
@Authenticated()
@IgnoresHotel()
@OwnTransactions()
export class TotpController {
  constructor(private readonly factors: TotpService) {}

  @Get()
  @OpenBeforeEnrolment()
  @Returns('Whether I have a second factor, and need one', SecondFactorStatus)
  status(@Caller() actor: Actor): Promise<SecondFactorStatus> {
    return this.factors.status(actor);
  }

  @Post()
  @OpenBeforeEnrolment()
  @Creates('Start enrolling an authenticator app', SecondFactorEnrolment)
  begin(@Caller() actor: Actor, @Body() body: CurrentPassword): Promise<SecondFactorEnrolment> {
    return this.factors.begin(actor, body);
  }

  @Post('confirm')
  @OpenBeforeEnrolment()
  @Returns("Finish enrolling with the app's first code, and end my other logins", RecoveryCodes)
  confirm(@Caller() actor: Actor, @Body() body: FirstCode): Promise<RecoveryCodes> {
    return this.factors.confirm(actor, body);
  }

  @Post('recovery-codes')
  @Returns('Replace my recovery codes', RecoveryCodes)
  renewRecoveryCodes(@Caller() actor: Actor, @Body() body: CurrentPassword): Promise<RecoveryCodes> {
    return this.factors.renewRecoveryCodes(actor, body);
  }

  @Post('disable')
  @Returns('Remove my second factor', Done)
  disable(@Caller() actor: Actor, @Body() body: CurrentPassword): Promise<Done> {
    return this.factors.disable(actor, body);
  }
}
