import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Actor } from '../../access/actor.js';
import { IgnoresHotel, OwnTransactions, RequirePlatform } from '../../access/routes/route-policy.js';
import { Paged, type Page, type Paging } from '../../infra/http/paging.js';
import { Returns, ReturnsFile, ReturnsPage } from '../../infra/http/responses.js';
import { AuditFilters, AuditRecord, AuditVerdict, GroupAuditFilters, KeptHead } from './trail.dto.js';
import { TrailService } from './trail.service.js';

@ApiTags('Audit')
@Controller()
@RequirePlatform('audit.read')
@IgnoresHotel()
@OwnTransactions()
export class GroupTrailController {
  constructor(private readonly trail: TrailService) {}

  @Get('audit')
  @ReturnsPage('Search the trails of every hotel and the platform, newest first', AuditRecord)
  async listAll(@Query() filters: GroupAuditFilters, @Paged() paging: Paging): Promise<Page<AuditRecord>> {
    return this.trail.list(await this.trail.named(filters.hotel), filters, paging);
  }

  @Get('audit/export')
  @ReturnsFile('Download the trails of every hotel and the platform, oldest first', 'text/csv')
  async exportAll(@Caller() actor: Actor, @Query() filters: GroupAuditFilters): Promise<StreamableFile> {
    return this.trail.export(actor, await this.trail.named(filters.hotel), filters);
  }

  @Get('platform/audit')
  @ReturnsPage("Search the platform's own trail, newest first", AuditRecord)
  list(@Query() filters: AuditFilters, @Paged() paging: Paging): Promise<Page<AuditRecord>> {
    return this.trail.list(null, filters, paging);
  }

  @Get('platform/audit/verify')
  @Returns("Check the platform's own trail for tampering", AuditVerdict)
  verify(@Query() kept: KeptHead): Promise<AuditVerdict> {
    return this.trail.verify(null, kept);
  }

  @Get('platform/audit/export')
  @ReturnsFile("Download the platform's own trail, oldest first", 'text/csv')
  export(@Caller() actor: Actor, @Query() filters: AuditFilters): Promise<StreamableFile> {
    return this.trail.export(actor, null, filters);
  }
}
