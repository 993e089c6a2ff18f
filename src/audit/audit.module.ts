import { Global, Module } from '@nestjs/common';
import { RefusalListener } from '../infra/http/error.filter.js';
import { AuditService } from './audit.service.js';
import { RefusalsService } from './refusals.service.js';

@Global()
@Module({
  providers: [AuditService, RefusalsService, { provide: RefusalListener, useExisting: RefusalsService }],
  exports: [AuditService, RefusalsService, RefusalListener],
})
export class AuditModule {}
