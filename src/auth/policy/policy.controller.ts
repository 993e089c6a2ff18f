import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Actor, Caller, From, type HotelActor, type Origin } from '../../access/actor.js';
import {
  Authenticated,
  HotelFrom,
  IgnoresHotel,
  OpenBeforeEnrolment,
  OpenBeforePasswordChange,
  OpenToDepartments,
  OpenToLimitedLogins,
  OwnTransactions,
  Public,
  RequirePermissions,
  RequirePlatform,
} from '../../access/routes/route-policy.js';
import { IdParam } from '../../infra/http/params.js';
import { Deletes, Returns } from '../../infra/http/responses.js';
import { AdminResetsService } from '../recovery/admin-resets.service.js';
import { IdleService } from '../sessions/idle.service.js';
import { IdleTime } from './policy.dto.js';
import { AnyPasswordDraft, PasswordAdvice, PasswordDraft } from './strength.dto.js';
import { StrengthService } from './strength.service.js';

@ApiTags('Sign-in policy')
@Controller()
export class PolicyController {
  constructor(
    private readonly strength: StrengthService,
    private readonly idle: IdleService,
    private readonly resets: AdminResetsService,
  ) {}

  @Post('auth/password-strength')
  @Public()
  @Returns('Rate a password that is being chosen', PasswordAdvice)
  rate(@From() from: Origin, @Body() body: AnyPasswordDraft): Promise<PasswordAdvice> {
    return this.strength.adviseAnyone(from, body);
  }

  @Post('me/password-strength')
  @Authenticated()
  @IgnoresHotel()
  @OpenBeforeEnrolment()
  @OpenBeforePasswordChange()
  @OwnTransactions()
  @Returns('Rate a password that I am choosing, by my own policy', PasswordAdvice)
  rateOwn(@Caller() { access }: Actor, @Body() body: PasswordDraft): Promise<PasswordAdvice> {
    return this.strength.advise(body.password, { userId: access.person.id });
  }

  @Get('me/idle')
  @Authenticated()
  @IgnoresHotel()
  @OpenToLimitedLogins()
  @OpenBeforeEnrolment()
  @OpenBeforePasswordChange()
  @OwnTransactions()
  @Returns('How long this login lasts if nobody uses it', IdleTime)
  async idleTime(@Caller() actor: Actor): Promise<IdleTime> {
    return { seconds_left: await this.idle.secondsLeft(actor) };
  }

  @Delete('staff/:id/lock')
  @HotelFrom('staff')
  @RequirePermissions('staff.update')
  @OpenToDepartments()
  @Deletes('Unlock a staff member who is locked after wrong tries')
  unlockStaff(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.resets.unlock(actor, { staffId: id });
  }

  @Delete('platform/users/:id/lock')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Deletes('Unlock a user who is locked after wrong tries')
  unlockUser(@Caller() actor: Actor, @IdParam() id: number): Promise<void> {
    return this.resets.unlock(actor, { userId: id });
  }
}
