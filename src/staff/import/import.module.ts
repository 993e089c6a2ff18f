import { Module } from '@nestjs/common';
import { AuthModule } from '../../auth/auth.module.js';
import { HotelsModule } from '../../hotels/hotels.module.js';
import { PermissionsModule } from '../../permissions/permissions.module.js';
import { ImportBasis } from './basis.service.js';
import { DefinitionCreator } from './definitions.service.js';
import { StaffExportService } from './export.service.js';
import { ImportPlanner } from './import-planner.service.js';
import { ImportWriter } from './import-writer.service.js';
import { StaffImportService } from './import.service.js';
import { ImportMemory } from './memory.service.js';
import { ImportProgressService } from './progress.service.js';
import { StaffFilesController } from './staff-files.controller.js';
import { UploadParser } from './upload.js';

@Module({
  imports: [AuthModule, HotelsModule, PermissionsModule],
  controllers: [StaffFilesController],
  providers: [
    DefinitionCreator,
    ImportBasis,
    ImportMemory,
    ImportPlanner,
    ImportProgressService,
    ImportWriter,
    StaffExportService,
    StaffImportService,
    UploadParser,
  ],
})
export class StaffImportModule {}
