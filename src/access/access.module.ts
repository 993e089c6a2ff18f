import { Global, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccessLocks } from './access-locks.js';
import { AccessService } from './access.service.js';
import { FactsCache } from './facts/facts-cache.js';
import { FactsReader } from './facts/facts-reader.js';
import { VersionReader } from './facts/version-reader.js';
import { RouteTable } from './routes/route-table.js';
import { TransactionInterceptor } from './routes/transaction.interceptor.js';

@Global()
@Module({
  imports: [DiscoveryModule],
  providers: [TransactionInterceptor, AccessService, AccessLocks, FactsCache, FactsReader, RouteTable, VersionReader],
  exports: [AccessService, AccessLocks, FactsCache, FactsReader],
})
export class AccessModule {}
