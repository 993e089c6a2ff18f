import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ApiError } from './api-error.js';
import { sendError, toApiError } from './error-answer.js';

const DRAIN_MS = 2000;

/** A sender who is hung up on in mid-body sees a broken pipe, not the answer, so the rest gets a moment to pass. */
async function drain(body: IncomingMessage): Promise<void> {
  if (!body.complete) await finished(body.resume(), { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() => undefined);
}

/** Hears of every error that a caller is to blame for, before they do. */
export abstract class RefusalListener {
  abstract refused(request: FastifyRequest, error: ApiError): Promise<void>;
}

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly listener: RefusalListener) {}

  async catch(thrown: unknown, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const error = toApiError(thrown);
    if (error.status >= 500) request.log.error({ err: thrown, route: request.routeOptions.url }, 'request failed');
    else await this.listener.refused(request, error);
    await drain(request.raw);
    sendError(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}
