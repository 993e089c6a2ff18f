import { fastifyCors, type FastifyCorsOptions, type OriginFunction } from '@fastify/cors';
import type { FastifyInstance } from 'fastify';

/** Origins that are not in the settings, and are let in to some routes only. */
export abstract class RegisteredOrigins {
  abstract readonly paths: readonly string[];
  abstract has(origin: string): Promise<boolean>;
}

const TERMS: FastifyCorsOptions = {
  methods: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
  allowedHeaders: [
    'Authorization',
    'Content-Type',
    'If-Match',
    'If-None-Match',
    'X-Hotel-Slug',
    'X-Hotel-ID',
    'X-Keyrack-Background',
    'X-Request-Id',
  ],
  exposedHeaders: ['Content-Disposition', 'ETag', 'Retry-After', 'X-Request-Id'],
  maxAge: 600,
  strictPreflight: false,
};

/**
 * Other origins use bearer tokens. They never get credentials, so the dashboard's cookie is of no use to them.
 * Nest's `enableCors` and the plugin's `delegator` would each add work to every request. Call it before routes are added.
 */
export async function allowOrigins(
  server: FastifyInstance,
  origins: string[],
  registered: RegisteredOrigins,
): Promise<void> {
  const configured = origins.length > 0 && origins;
  const orRegistered: OriginFunction = (origin, done) => {
    if (!origin || origins.includes(origin)) return done(null, configured);
    registered.has(origin).then(
      (isKnown) => done(null, isKnown ? origin : configured),
      (error: Error) => done(error, false),
    );
  };
  await server.register(fastifyCors, { ...TERMS, origin: (_origin, done) => done(null, configured) });
  server.addHook('onRoute', (route) => {
    if (registered.paths.includes(route.url)) route.config = { ...route.config, cors: { origin: orRegistered } };
  });
  // The plugin answers a preflight before the handler runs, unless it allows no origin at all.
  for (const path of registered.paths) server.options(path, (_request, reply) => reply.callNotFound());
}
