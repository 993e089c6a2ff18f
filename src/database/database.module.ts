import { Global, Module } from '@nestjs/common';
import { DataKeys } from './data-keys.js';
import { Database } from './database.js';
import { Pools } from './pools.js';

@Global()
@Module({ providers: [Pools, Database, DataKeys], exports: [Pools, Database, DataKeys] })
export class DatabaseModule {}
