import { Body, Controller, Delete, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Actor, type HotelActor } from '../../../access/actor.js';
import {
  HotelFrom,
  IgnoresHotel,
  OpenToDepartments,
  RequirePermissions,
  RequirePlatform,
} from '../../../access/routes/route-policy.js';
import { IdParam } from '../../../infra/http/params.js';
import { Deletes, Returns } from '../../../infra/http/responses.js';
import { PlatformPolicyService } from '../../policy/platform-policy.service.js';
import { PlatformSignIn, PlatformSignInUpdate } from '../../policy/policy.dto.js';
import { AdminResetsService } from '../../recovery/admin-resets.service.js';
import { SecondFactorOfUser } from './totp-admin.dto.js';

@ApiTags('Second factor')
@Controller()
export class TotpAdminController {
  constructor(
    private readonly resets: AdminResetsService,
    private readonly platform: PlatformPolicyService,
  ) {}

  @Get('staff/:id/totp')
  @HotelFrom('staff')
  @RequirePermissions('staff.update')
  @OpenToDepartments()
  @Returns('Whether a staff member has a second factor', SecondFactorOfUser)
  ofStaff(@Caller() actor: HotelActor, @IdParam() id: number): Promise<SecondFactorOfUser> {
    return this.resets.secondFactorOf(actor, { staffId: id });
  }

  @Delete('staff/:id/totp')
  @HotelFrom('staff')
  @RequirePermissions('staff.update')
  @OpenToDepartments()
  @Deletes("Reset a staff member's second factor, and end their logins")
  resetForStaff(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.resets.resetSecondFactor(actor, { staffId: id });
  }

  @Get('platform/users/:id/totp')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Returns('Whether a user has a second factor', SecondFactorOfUser)
  ofUser(@Caller() actor: Actor, @IdParam() id: number): Promise<SecondFactorOfUser> {
    return this.resets.secondFactorOf(actor, { userId: id });
  }

  @Delete('platform/users/:id/totp')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Deletes("Reset a user's second factor, and end their logins")
  resetForUser(@Caller() actor: Actor, @IdParam() id: number): Promise<void> {
    return this.resets.resetSecondFactor(actor, { userId: id });
  }

  @Get('platform/sign-in')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Returns('Read what head office demands at sign-in', PlatformSignIn)
  policy(): Promise<PlatformSignIn> {
    return this.platform.read();
  }

  @Patch('platform/sign-in')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Returns('Change what head office demands at sign-in', PlatformSignIn)
  setPolicy(@Caller() actor: Actor, @Body() body: PlatformSignInUpdate): Promise<PlatformSignIn> {
    return this.platform.update(actor, body);
  }
}
