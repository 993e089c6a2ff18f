import { Global, Module } from '@nestjs/common';
import { Database } from './database.js';
import { Pools } from './pools.js';

@Global()
@Module({ providers: [Pools, Database], exports: [Pools, Database] })
export class DatabaseModule {}
