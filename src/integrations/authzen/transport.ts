// Where the spec's HTTP binding differs from the rest of the API.
import type { FastifyInstance, FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';
import { ApiError } from '../../infra/http/api-error.js';

export const ACCESS_PATH = '/access/v1';
export const METADATA_PATH = '/.well-known/authzen-configuration';

/** With no body and no type there is nothing to object to yet: the guard answers first. */
function isOtherThanJson({ headers }: FastifyRequest): boolean {
  const type = headers['content-type'];
  if (type !== undefined) return !/^application\/json\s*(;|$)/i.test(type);
  return 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
}

/** Any request id is echoed, not only those fit for the log, and a wrong content type is 400, not 415. */
function onRequest(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const id = request.headers['x-request-id'];
  if (id !== undefined) void reply.header('x-request-id', id);
  const isRefused = request.method === 'POST' && isOtherThanJson(request);
  done(isRefused ? new ApiError(400, 'unsupported_media_type', 'Send the body as application/json.') : undefined);
}

/** Call it before the routes are added. */
export function bindToSpec(server: FastifyInstance): void {
  server.addHook('onRoute', (route) => {
    if (route.url.startsWith(`${ACCESS_PATH}/`) || route.url.startsWith(METADATA_PATH)) {
      route.onRequest = [route.onRequest ?? [], onRequest].flat();
    }
  });
}
