import { Module } from '@nestjs/common';
import { AuthModule } from '../../auth/auth.module.js';
import { HotelsModule } from '../../hotels/hotels.module.js';
import { PermissionsModule } from '../../permissions/permissions.module.js';
import { DjangoImportService } from './django-import.service.js';
import { GroupsImporter } from './groups.importer.js';
import { HotelsImporter } from './hotels.importer.js';
import { JobsImporter } from './jobs.importer.js';
import { NavsImporter } from './navs.importer.js';
import { UsersImporter } from './users.importer.js';

@Module({
  imports: [AuthModule, HotelsModule, PermissionsModule],
  providers: [DjangoImportService, GroupsImporter, HotelsImporter, JobsImporter, NavsImporter, UsersImporter],
})
export class DjangoModule {}
