import type { INestApplication } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { basePathOf } from '../config/public-address.js';
import { withValidNulls } from './nullable-schemas.js';
import { refusalSchemas } from './refusal-schema.js';

const DOCS_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

/** Generated clients name their methods after operation ids, so a renamed controller keeps the prefix it was released with. */
const RELEASED_PREFIXES: Record<string, string> = {
  CatalogController: 'Catalogue',
  PasswordController: 'Auth',
  PinLoginController: 'Switch',
  RecoveryController: 'Mail',
  SessionsController: 'Auth',
  TotpAdminController: 'Oversight',
  TotpController: 'SecondFactor',
};

function operationPrefixOf(controller: string): string {
  return RELEASED_PREFIXES[controller] ?? controller.replace(/Controller$/, '');
}

interface Operation {
  security?: object[];
  parameters?: { name?: string; in?: string; required?: boolean; schema?: object }[];
}

/** The guard reads `:hotel` and a staff member's `:id`, so no handler names them for Swagger to find. */
function declarePathParameters(path: string, operation: Operation): void {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const declared = (operation.parameters ?? []).filter((each) => each.in !== 'path' || inPath.includes(each.name));
  const missing = inPath
    .filter((name) => !declared.some((each) => each.in === 'path' && each.name === name))
    .map((name) => ({ name, in: 'path', required: true, schema: { type: name === 'id' ? 'integer' : 'string' } }));
  operation.parameters = [...missing, ...declared];
}

export function buildOpenApi(app: INestApplication, publicUrl: string): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('Keyrack')
    .setDescription('Staff identity and access control for hotel groups. Every route also answers under /api.')
    .setVersion('1')
    .addServer(basePathOf(publicUrl) || '/', 'Where this document was fetched')
    .addServer(publicUrl, 'The public URL')
    .addBearerAuth()
    .build();
  const document = SwaggerModule.createDocument(app, base, {
    operationIdFactory: (controller, method, version) =>
      [operationPrefixOf(controller), method, version].filter(Boolean).join('_'),
  });
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const operation of Object.values(operations) as Operation[]) {
      declarePathParameters(path, operation);
      // An empty list says that a route is open on purpose.
      operation.security ??= [];
    }
  }
  document.components = { ...document.components, schemas: { ...document.components?.schemas, ...refusalSchemas() } };
  return withValidNulls(document);
}

/** The document is built on first use, which keeps it off the time to start. */
export function serveOpenApi(app: NestFastifyApplication, publicUrl: string): void {
  app
    .getHttpAdapter()
    .getInstance()
    .addHook('onRoute', (route) => {
      if (route.url !== '/docs' && route.url !== '/docs/' && route.url !== '/docs/index.html') return;
      route.onRequest = (_request, reply, done): void => {
        void reply.header('content-security-policy', DOCS_POLICY);
        done();
      };
    });
  SwaggerModule.setup('docs', app, () => buildOpenApi(app, publicUrl), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Keyrack API',
    swaggerOptions: { validatorUrl: null },
  });
}
