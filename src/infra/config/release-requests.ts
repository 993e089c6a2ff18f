import { destroyUnsentBody } from '@nestjs/core/helpers/destroy-unsent-body.js';
import { RouterExecutionContext } from '@nestjs/core/router/router-execution-context.js';

interface Router {
  settleHandlerStreams?: (streams: unknown[], release: (stream: unknown) => void) => void;
}

const router = RouterExecutionContext.prototype as unknown as Router;
const settle = router.settleHandlerStreams;

/**
 * Nest keeps a closure over each request in a WeakMap, in case the handler returns a stream after an interceptor has
 * answered for it. V8's quick collections cannot free that, so every request would stay until a full one. No
 * interceptor here reads from such a stream, so it can be destroyed at once, as Nest does when a request has failed.
 */
export function releaseFinishedRequests(): void {
  if (!settle) return;
  router.settleHandlerStreams = function (streams) {
    settle.call(this, streams, destroyUnsentBody);
  };
}
