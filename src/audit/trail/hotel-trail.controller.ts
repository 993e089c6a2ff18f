import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { OwnTransactions, RequirePermissions } from '../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { Returns, ReturnsFile, ReturnsPage } from '../../infra/http/responses.js';
import { AuditFilters, AuditRecord, AuditVerdict, KeptHead } from './trail.dto.js';
import { TrailService } from './trail.service.js';

@ApiTags('Audit')
@Controller('hotels/:hotel/audit')
@RequirePermissions('audit.read')
@OwnTransactions()
export class HotelTrailController {
  constructor(private readonly trail: TrailService) {}

  @Get()
  @ReturnsPage("Search the hotel's audit trail, newest first", AuditRecord)
  list(
    @Caller() actor: HotelActor,
    @Query() filters: AuditFilters,
    @Paged() paging: Paging,
  ): Promise<Page<AuditRecord>> {
    return this.trail.list(actor.access.hotel, filters, paging);
  }

  @Get('verify')
  @Returns("Check the hotel's audit trail for tampering", AuditVerdict)
  verify(@Caller() actor: HotelActor, @Query() kept: KeptHead): Promise<AuditVerdict> {
    return this.trail.verify(actor.access.hotel, kept);
  }

  @Get('export')
  @ReturnsFile("Download the hotel's audit trail, oldest first", 'text/csv')
  export(@Caller() actor: HotelActor, @Query() filters: AuditFilters): Promise<StreamableFile> {
    return this.trail.export(actor, actor.access.hotel, filters);
  }
}
