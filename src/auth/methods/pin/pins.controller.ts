import { Body, Controller, Delete, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Actor } from '../../../access/actor.js';
import { OwnTransactions, RequireStaff } from '../../../access/routes/route-policy.js';
import { Deletes, Returns } from '../../../infra/http/responses.js';
import { NewPin, PinStatus } from './pins.dto.js';
import { PinsService } from './pins.service.js';

@ApiTags('Terminals')
@Controller('me/pin')
@RequireStaff()
export class PinsController {
  constructor(private readonly pins: PinsService) {}

  @Get()
  @Returns('Whether I have a PIN in this hotel', PinStatus)
  status(@Caller() actor: Actor): Promise<PinStatus> {
    return this.pins.status(actor);
  }

  @Put()
  @OwnTransactions()
  @Returns("Set my PIN for this hotel's terminals", PinStatus)
  set(@Caller() actor: Actor, @Body() body: NewPin): Promise<PinStatus> {
    return this.pins.set(actor, body);
  }

  @Delete()
  @Deletes('Remove my PIN')
  remove(@Caller() actor: Actor): Promise<void> {
    return this.pins.remove(actor);
  }
}
