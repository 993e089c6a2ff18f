import { randomUUID } from 'node:crypto';
import { IncomingMessage, type OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import {
  fastify,
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  type HookHandlerDoneFunction,
  LogController,
} from 'fastify';
import helmet from 'helmet';
import type { Config } from '../config/config.js';
import { basePathOf } from '../config/public-address.js';
import type { Log } from '../logging/logger.js';
import { readAddress, trustedProxies } from './client-address.js';
import { sendError, toApiError } from './error-answer.js';
import { FORM_TYPE, parseFormBody } from './form-body.js';
import { assertStorable, MAX_JSON_BYTES, parseJsonBody } from './json-body.js';
import { asRouted, withoutBasePath } from './url-prefixes.js';

const REQUEST_ID = /^[\w.:-]{1,100}$/;

/** Helmet's headers do not vary by request, so they are worked out once. Pages set a policy of their own. */
function securityHeaders(config: Config): OutgoingHttpHeaders {
  const response = new ServerResponse(new IncomingMessage(new Socket()));
  helmet({
    contentSecurityPolicy: { useDefaults: false, directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] } },
    strictTransportSecurity: config.publicUrl.startsWith('https:'),
    xFrameOptions: { action: 'deny' },
    // These speak to Flash, Internet Explorer or nothing that is served here, and every answer would carry them.
    originAgentCluster: false,
    xDnsPrefetchControl: false,
    xDownloadOptions: false,
    xPermittedCrossDomainPolicies: false,
    xXssProtection: false,
  })(response.req, response, () => undefined);
  return { ...response.getHeaders(), 'cache-control': 'no-store' };
}

function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && REQUEST_ID.test(given) ? given : randomUUID();
}

/** AuthZEN asks its questions by POST, as often as other services serve requests. */
function isWrite(method: string, url: string): boolean {
  return !['GET', 'HEAD', 'OPTIONS'].includes(method) && !url.startsWith('/access/');
}

/** Logs the route's pattern and never the URL, which could hold a secret. Refusals are logged, merged, by the audit. */
function logRequest(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const { method, url, routeOptions } = request;
  const level = isWrite(method, url) && reply.statusCode < 400 ? 'info' : 'debug';
  const { ip } = readAddress(request.ip);
  request.log[level](
    { method, route: routeOptions.url, status: reply.statusCode, ms: Math.round(reply.elapsedTime), ip },
    'request',
  );
  done();
}

/** Even a hook that does nothing costs, so reads get none unless they are logged. */
function logRequests(server: FastifyInstance): void {
  if (server.log.level === 'debug') return void server.addHook('onResponse', logRequest);
  server.addHook('onRoute', (route) => {
    if ([route.method].flat().some((method) => isWrite(method, route.url)))
      route.onResponse = [route.onResponse ?? [], logRequest].flat();
  });
}

export function createHttpAdapter(config: Config, log: Log): FastifyAdapter {
  const headers = securityHeaders(config);
  const addHeaders = (request: FastifyRequest, reply: FastifyReply): FastifyReply =>
    reply.headers(headers).header('x-request-id', request.id);

  const loggerInstance: FastifyBaseLogger = log.pino;
  const server: FastifyInstance = fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'request_id' }),
    genReqId: requestId,
    bodyLimit: MAX_JSON_BYTES,
    requestTimeout: 120_000,
    return503OnClosing: false,
    trustProxy: trustedProxies(config.trustProxy),
    rewriteUrl: ({ method = 'GET', url = '/' }) => asRouted(withoutBasePath(server, method, url)),
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 300 },
    frameworkErrors: (error, request, reply) => sendError(addHeaders(request, reply), toApiError(error)),
  });
  server.decorate('publicUrl', config.publicUrl);
  server.decorate('basePath', basePathOf(config.publicUrl));
  server.decorateRequest('hotelChoice', null);
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request: FastifyRequest, bytes: Buffer) =>
    Promise.resolve(bytes).then(parseJsonBody),
  );
  server.addContentTypeParser(FORM_TYPE, parseFormBody);
  server.addHook('onRequest', (request, reply, done) => {
    addHeaders(request, reply);
    if (request.url.includes('%') || request.url.includes('?')) {
      assertStorable(request.params);
      assertStorable(request.query);
    }
    done();
  });
  logRequests(server);
  return new FastifyAdapter(server);
}
