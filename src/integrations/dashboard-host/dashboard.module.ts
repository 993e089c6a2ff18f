import { fileURLToPath } from 'node:url';
import { fastifyStatic } from '@fastify/static';
import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import { BUILD_DIRECTORY, DashboardPage } from './dashboard-page.js';
import { DashboardController } from './dashboard.controller.js';

@Module({ controllers: [DashboardController], providers: [DashboardPage] })
export class DashboardModule implements OnModuleInit {
  constructor(private readonly host: HttpAdapterHost<FastifyAdapter>) {}

  /** Every asset has a hash in its name, so browsers may keep it. Commands have no HTTP server. */
  onModuleInit(): void {
    void this.host.httpAdapter?.getInstance().register(fastifyStatic, {
      root: fileURLToPath(new URL('assets', BUILD_DIRECTORY)),
      prefix: '/dashboard/assets/',
      index: false,
      immutable: true,
      maxAge: '365d',
      preCompressed: true,
      decorateReply: false,
      suppressWarning: true,
    });
  }
}
