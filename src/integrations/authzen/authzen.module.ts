import { Module, type NestModule } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { PermissionsModule } from '../../permissions/permissions.module.js';
import { UsersModule } from '../../users/users.module.js';
import { ApiKeysModule } from '../api-keys/api-keys.module.js';
import { AuthzenController } from './authzen.controller.js';
import { AuthzenDiscoveryController } from './discovery.controller.js';
import { EvaluationsService } from './evaluations.service.js';
import { SearchService } from './search.service.js';
import { SubjectsService } from './subjects.service.js';
import { bindToSpec } from './transport.js';

@Module({
  imports: [ApiKeysModule, PermissionsModule, UsersModule],
  controllers: [AuthzenController, AuthzenDiscoveryController],
  providers: [EvaluationsService, SearchService, SubjectsService],
})
export class AuthzenModule implements NestModule {
  constructor(private readonly http: HttpAdapterHost) {}

  /** Nest calls this before it adds the routes, and only where it serves HTTP. */
  configure(): void {
    bindToSpec(this.http.httpAdapter.getInstance<FastifyInstance>());
  }
}
