import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, From, type Actor, type Origin } from '../../access/actor.js';
import { Authenticated, IgnoresHotel, OwnTransactions, Public } from '../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { IdParam } from '../../infra/http/params.js';
import { Creates, Deletes, ReturnsPage } from '../../infra/http/responses.js';
import { JoiningService } from './joining.service.js';
import { CodeRedemption, NewRegistration, OwnRegistration, Registered } from './registration.dto.js';

@ApiTags('Registration')
@Controller()
@IgnoresHotel()
@OwnTransactions()
export class JoiningController {
  constructor(private readonly joining: JoiningService) {}

  @Post('auth/register')
  @Public()
  @Creates("Make an account with a hotel's code, and wait for its approval", Registered)
  register(@From() from: Origin, @Body() body: NewRegistration): Promise<Registered> {
    return this.joining.register(from, body);
  }

  @Post('me/registrations')
  @Authenticated()
  @Creates('Ask to join a hotel with its code and my existing account', OwnRegistration)
  redeem(@Caller() actor: Actor, @Body() body: CodeRedemption): Promise<OwnRegistration> {
    return this.joining.redeem(actor, body);
  }

  @Get('me/registrations')
  @Authenticated()
  @ReturnsPage('List the hotels whose answer I am waiting for', OwnRegistration)
  async list(@Caller() actor: Actor, @Paged() paging: Paging): Promise<Page<OwnRegistration>> {
    return paging.slice(await this.joining.listOwn(actor));
  }

  @Delete('me/registrations/:id')
  @Authenticated()
  @Deletes('Withdraw my request to join a hotel')
  withdraw(@Caller() actor: Actor, @IdParam() id: number): Promise<void> {
    return this.joining.withdraw(actor, id);
  }
}
