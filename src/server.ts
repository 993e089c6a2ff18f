import type { INestApplicationContext, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import 'reflect-metadata';
import { AppModule } from './app.module.js';
import type { Config } from './infra/config/config.js';
import { releaseFinishedRequests } from './infra/config/release-requests.js';
import type { Connection } from './infra/database/connection.js';
import { allowOrigins, RegisteredOrigins } from './infra/http/cors.js';
import { createHttpAdapter } from './infra/http/http-adapter.js';
import { buildOpenApi, serveOpenApi } from './infra/http/openapi.js';
import { Log } from './infra/logging/logger.js';

/** Initialised, but not yet listening. `extraModules` are served behind the same guards. */
export async function createServer(
  config: Config,
  connection: Connection,
  extraModules: Type[] = [],
): Promise<NestFastifyApplication> {
  releaseFinishedRequests();
  const log = new Log(config.logLevel);
  const root = { ...AppModule.with(config, connection, log), imports: extraModules };
  const options = { logger: log.forNest(), bodyParser: false, abortOnError: false };
  const app = await NestFactory.create<NestFastifyApplication>(root, createHttpAdapter(config, log), options);
  await allowOrigins(app.getHttpAdapter().getInstance(), config.corsOrigins, app.get(RegisteredOrigins));
  serveOpenApi(app, config.publicUrl);
  return app.init();
}

/** The services without HTTP, for commands. */
export function createContext(config: Config, connection: Connection): Promise<INestApplicationContext> {
  const log = new Log('silent');
  return NestFactory.createApplicationContext(AppModule.with(config, connection, log), {
    logger: false,
    abortOnError: false,
  });
}

/** The routes do not depend on any setting, and the pools connect only when used, so placeholders will do. */
export async function describeApi(): Promise<OpenAPIObject> {
  const publicUrl = 'http://localhost';
  const config: Partial<Config> = {
    logLevel: 'silent',
    publicUrl,
    sharedHosts: [],
    corsOrigins: [],
    trustProxy: false,
    jwtSecret: 'unused',
    bcryptCost: 4,
    cachedPeople: 1,
  };
  const app = await createServer(config as Config, { url: 'postgresql://localhost/unused', appRole: null });
  try {
    return buildOpenApi(app, publicUrl);
  } finally {
    await app.close();
  }
}
