import { Global, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccessService } from './access.service.js';
import { Authority } from './authority.service.js';
import { FactsCache } from './facts/facts-cache.js';
import { FactsReader } from './facts/facts-reader.js';
import { VersionReader } from './facts/version-reader.js';
import { RouteTable } from './route-table.js';
import { TransactionInterceptor } from './transaction.interceptor.js';

@Global()
@Module({
  imports: [DiscoveryModule],
  providers: [TransactionInterceptor, AccessService, Authority, FactsCache, FactsReader, RouteTable, VersionReader],
  exports: [AccessService, Authority, FactsCache, FactsReader],
})
export class AccessModule {}
