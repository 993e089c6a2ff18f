import { Controller, Delete } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Actor, Caller, type HotelActor } from '../../../access/actor.js';
import {
  HotelFrom,
  IgnoresHotel,
  OpenToDepartments,
  RequirePermissions,
  RequirePlatform,
} from '../../../access/routes/route-policy.js';
import { IdParam } from '../../../infra/http/params.js';
import { Deletes } from '../../../infra/http/responses.js';
import { AdminResetsService } from '../../recovery/admin-resets.service.js';

@ApiTags('Passkeys')
@Controller()
export class PasskeysAdminController {
  constructor(private readonly resets: AdminResetsService) {}

  @Delete('staff/:id/passkeys')
  @HotelFrom('staff')
  @RequirePermissions('staff.update')
  @OpenToDepartments()
  @Deletes("Remove all of a staff member's passkeys, and end their logins")
  resetForStaff(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.resets.resetPasskeys(actor, { staffId: id });
  }

  @Delete('platform/users/:id/passkeys')
  @RequirePlatform('user.manage')
  @IgnoresHotel()
  @Deletes("Remove all of a user's passkeys, and end their logins")
  resetForUser(@Caller() actor: Actor, @IdParam() id: number): Promise<void> {
    return this.resets.resetPasskeys(actor, { userId: id });
  }
}
