import { Body, Controller, Get, Post, Query, UseFilters, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type HotelActor } from '../../access/actor.js';
import { OrElse, OrPermission, OwnTransactions, RequirePermissions } from '../../access/routes/route-policy.js';
import { DryRun } from '../../infra/http/params.js';
import { Returns, ReturnsFile } from '../../infra/http/responses.js';
import { StaffExportService } from './export.service.js';
import { ImportFailureFilter } from './faults.js';
import { StaffImportService } from './import.service.js';
import { ImportProgressService } from './progress.service.js';
import { ImportOptions, ImportProgress, ImportResult } from './staff-files.dto.js';
import { TakesFile } from './upload.js';

@ApiTags('Staff')
@Controller('hotels/:hotel/staff')
export class StaffFilesController {
  constructor(
    private readonly imports: StaffImportService,
    private readonly progress: ImportProgressService,
    private readonly exports: StaffExportService,
  ) {}

  @Post('import')
  @RequirePermissions('staff.create')
  @OrPermission('staff.update')
  @OwnTransactions()
  @TakesFile()
  @UseFilters(ImportFailureFilter)
  @Returns('Add and change staff from a CSV or .xlsx file, all or nothing', ImportResult)
  import(
    @Caller() actor: HotelActor,
    @Body() file: unknown,
    @Query() options: ImportOptions,
    @DryRun() dryRun: boolean,
  ): Promise<ImportResult> {
    return this.imports.import(actor, file, options, dryRun);
  }

  @Get('import/progress')
  @RequirePermissions('staff.create')
  @OrPermission('staff.update')
  @OwnTransactions()
  @Returns('See how far my running import is', ImportProgress)
  readProgress(@Caller() actor: HotelActor): ImportProgress {
    return this.progress.of(actor);
  }

  @Get('export')
  @RequirePermissions('staff.read', 'role.read')
  @OrPermission('staff.create')
  @OrPermission('staff.update')
  @OrPermission('staff.delete')
  @OrPermission('permission.manage')
  @OrElse({ permissions: ['staff.read'], scope: 'all' }, 'the permission `staff.read` in every hotel')
  @ReturnsFile('Export all staff with their access, as a file that imports back unchanged', 'text/csv')
  export(@Caller() actor: HotelActor): Promise<StreamableFile> {
    return this.exports.export(actor);
  }
}
