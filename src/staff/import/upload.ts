// A file as the raw body of a request. It stays unread until the handler, so a caller who is refused costs nothing.
import type { Readable } from 'node:stream';
import { MIMEType } from 'node:util';
import { applyDecorators, Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { errorCodes, type FastifyInstance } from 'fastify';
import { ApiError } from '../../infra/http/api-error.js';
import { MAX_FILE_BYTES } from '../../infra/spreadsheets/index.js';

const FILE_TYPES = [
  'text/csv',
  'text/plain',
  'text/tab-separated-values',
  'application/csv',
  'application/vnd.ms-excel',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  'application/octet-stream',
];

export interface UploadedFile {
  bytes: Buffer;
  charset?: string;
}

class Upload {
  constructor(
    readonly stream: Readable,
    readonly contentType: string,
    readonly declaredLength: number,
  ) {}
}

/** Marks a route whose `@Body()` goes to `readUpload`. */
export function TakesFile(): MethodDecorator {
  return applyDecorators(
    RouteConfig({ takesFile: true }),
    ApiConsumes(...FILE_TYPES),
    ApiBody({ schema: { type: 'string', format: 'binary' } }),
  );
}

@Injectable()
export class UploadParser implements OnModuleInit {
  constructor(private readonly host: HttpAdapterHost) {}

  onModuleInit(): void {
    // Commands run without HTTP.
    const server = this.host.httpAdapter?.getInstance<FastifyInstance>() as FastifyInstance | undefined;
    server?.addContentTypeParser(FILE_TYPES, ({ is404, routeOptions, headers }, stream, done) => {
      if (is404) done(null);
      else if (!('takesFile' in routeOptions.config)) done(new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE());
      else done(null, new Upload(stream, headers['content-type'] ?? '', Number(headers['content-length'] ?? 0)));
    });
  }
}

export async function readUpload(body: unknown): Promise<UploadedFile> {
  if (body === undefined) return { bytes: Buffer.alloc(0) };
  if (!(body instanceof Upload))
    throw new ApiError(415, 'unsupported_media_type', 'Send the file itself as the body, as text/csv or .xlsx.');
  const bytes = body.declaredLength > MAX_FILE_BYTES ? null : await readWithinLimit(body.stream);
  if (bytes) return { bytes, charset: charsetOf(body.contentType) };
  throw new errorCodes.FST_ERR_CTP_BODY_TOO_LARGE();
}

function charsetOf(contentType: string): string | undefined {
  try {
    return new MIMEType(contentType).params.get('charset') ?? undefined;
  } catch {
    throw new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE();
  }
}

async function readWithinLimit(stream: Readable): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > MAX_FILE_BYTES) return null;
      chunks.push(chunk);
    }
  } catch {
    throw new ApiError(400, 'bad_request', 'The upload was cut off. Send the file again.');
  }
  return Buffer.concat(chunks);
}
