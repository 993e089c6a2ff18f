import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ApiError } from './api-error.js';
import { sendError, toApiError } from './error-answer.js';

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
    sendError(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}
