import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../../access/actor.js';
import { OwnTransactions, RequirePermissions } from '../../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../../infra/http/paging.js';
import { IdParam } from '../../../infra/http/params.js';
import { Creates, Deletes, Returns, ReturnsPage } from '../../../infra/http/responses.js';
import {
  IssuedRegistrationCodes,
  NewRegistrationCodes,
  RegistrationCodeFilters,
  RegistrationCodeRecord,
} from './codes.dto.js';
import { CodesService } from './codes.service.js';

@ApiTags('Registration')
@Controller('hotels/:hotel/registration-codes')
@RequirePermissions('registration.manage')
export class CodesController {
  constructor(private readonly codes: CodesService) {}

  @Get()
  @OwnTransactions()
  @ReturnsPage("List the hotel's registration codes, newest first", RegistrationCodeRecord)
  list(
    @Caller() actor: HotelActor,
    @Query() filters: RegistrationCodeFilters,
    @Paged() paging: Paging,
  ): Promise<Page<RegistrationCodeRecord>> {
    return this.codes.list(actor, filters, paging);
  }

  @Get(':id')
  @OwnTransactions()
  @Returns('Read a registration code, to print its card again', RegistrationCodeRecord)
  read(@Caller() actor: HotelActor, @IdParam() id: number): Promise<RegistrationCodeRecord> {
    return this.codes.read(actor, id);
  }

  @Post()
  @OwnTransactions()
  @Creates('Issue up to 50 registration codes, each with a QR code', IssuedRegistrationCodes)
  create(@Caller() actor: HotelActor, @Body() body: NewRegistrationCodes): Promise<IssuedRegistrationCodes> {
    return this.codes.create(actor, body);
  }

  @Delete(':id')
  @Deletes('Revoke a registration code')
  revoke(@Caller() actor: HotelActor, @IdParam() id: number): Promise<void> {
    return this.codes.revoke(actor, id);
  }
}
