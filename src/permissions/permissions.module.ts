import { Module } from '@nestjs/common';
import { CatalogueController } from './catalogue.controller.js';
import { BulkService } from './editor/bulk.service.js';
import { EditorController } from './editor/editor.controller.js';
import { EditorService } from './editor/editor.service.js';
import { GrantsController } from './grants/grants.controller.js';
import { GrantsService } from './grants/grants.service.js';
import { HoldersService } from './holders.service.js';
import { JobChangesService } from './job-changes/job-changes.service.js';
import { JobWriter } from './job-changes/job-writer.js';
import { RolesController } from './roles/roles.controller.js';
import { RolesService } from './roles/roles.service.js';

@Module({
  controllers: [CatalogueController, EditorController, GrantsController, RolesController],
  providers: [BulkService, EditorService, GrantsService, HoldersService, JobChangesService, JobWriter, RolesService],
  exports: [HoldersService, JobChangesService],
})
export class PermissionsModule {}
