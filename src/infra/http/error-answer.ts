import { HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { LockIsHeld } from '../database/advisory-locks.js';
import { databaseFault } from '../database/database-fault.js';
import { ApiError, conflict, erased, notFound, unavailable } from './api-error.js';
import type { ErrorBody } from './responses.js';

const FRAMEWORK_ERRORS: Record<number, [code: string, detail: string]> = {
  404: ['not_found', 'There is no such route.'],
  413: ['too_large', 'The body is too large: the limit is 1 MB of JSON, or 25 MB for an upload.'],
  414: ['url_too_long', 'Part of the URL is too long.'],
  415: ['unsupported_media_type', 'Send the body as application/json, or an upload with its own content type.'],
};

function frameworkStatus(error: unknown): number | undefined {
  if (error instanceof HttpException) return error.getStatus();
  const status = (error as { statusCode?: unknown } | null)?.statusCode;
  return typeof status === 'number' ? status : undefined;
}

export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  const status = frameworkStatus(error);
  if (status !== undefined && status < 500) {
    const [code, detail] = FRAMEWORK_ERRORS[status] ?? ['bad_request', (error as Error).message];
    return new ApiError(status, code, detail);
  }
  // Services check these first and name the field. What arrives here lost a race with another request.
  switch (databaseFault(error)) {
    case 'duplicate':
      return conflict('already_exists', 'That already exists. Reload and try again.');
    case 'reference':
      return conflict('conflict', 'Something that this refers to has just changed. Reload and try again.');
    case 'erased':
      return erased();
    case 'missing':
      return notFound('record');
    case 'deadlock':
    case 'lost_statement':
    case 'unavailable':
      return unavailable(
        error instanceof LockIsHeld ? error.message : 'The database is busy or unreachable. Try again shortly.',
      );
    default:
      return new ApiError(
        500,
        'internal_error',
        'Something went wrong on the server. Quote the X-Request-Id header when you report it.',
      );
  }
}

export function errorBody({ status, code, message, fields, refusal }: ApiError): ErrorBody {
  return {
    status,
    error_code: code,
    detail: message,
    error: message,
    ...(fields && { fields }),
    ...(refusal && { refusal_info: refusal }),
  };
}

export function sendError(reply: FastifyReply, error: ApiError): void {
  void reply
    .status(error.status)
    .headers(error.headers ?? {})
    .removeHeader('content-disposition')
    .type('application/json; charset=utf-8')
    .send(errorBody(error));
}
