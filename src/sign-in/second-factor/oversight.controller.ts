import { Body, Controller, Delete, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Actor, type HotelActor } from '../../access/actor.js';
import { HotelFrom, IgnoresHotel, RequirePermissions, RequirePlatform } from '../../access/route-policy.js';
import { IdParam } from '../../http/params.js';
import { Deletes, Returns } from '../../http/responses.js';
import { PlatformSignIn, SecondFactorOfUser } from './oversight.dto.js';
import { OversightService } from './oversight.service.js';

@ApiTags('Second factor')
@Controller()
export class OversightController {
  constructor(private readonly oversight: OversightService) {}

  @Get('staff/:id/totp')
  @HotelFrom('staff')
  @RequirePermissions('staff.update')
  @Returns('Whether a staff member has a second factor', SecondFactorOfUser)
  ofStaff(@Caller() actor: HotelActor, @IdParam() id: number): Promise<SecondFactorOfUser> {
    return this.oversight.ofStaff(actor, id);
  }

  @Delete('staff/:id/totp')
  @HotelFrom('staff')
  @RequirePermissions('staff.update')
  @Deletes("Reset a staff member's second factor, and end their logins")
  resetForStaff(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.oversight.resetForStaff(actor, id);
  }

  @Get('platform/users/:id/totp')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Returns('Whether a user has a second factor', SecondFactorOfUser)
  ofUser(@Caller() actor: Actor, @IdParam() id: number): Promise<SecondFactorOfUser> {
    return this.oversight.ofUser(actor, id);
  }

  @Delete('platform/users/:id/totp')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Deletes("Reset a user's second factor, and end their logins")
  resetForUser(@Caller() actor: Actor, @IdParam() id: number): Promise<void> {
    return this.oversight.resetForUser(actor, id);
  }

  @Get('platform/sign-in')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Returns('Read what head office demands at sign-in', PlatformSignIn)
  policy(): Promise<PlatformSignIn> {
    return this.oversight.policy();
  }

  @Patch('platform/sign-in')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Returns('Require a second factor of platform users, or stop requiring it', PlatformSignIn)
  setPolicy(@Caller() actor: Actor, @Body() body: PlatformSignIn): Promise<PlatformSignIn> {
    return this.oversight.setPolicy(actor, body);
  }
}
