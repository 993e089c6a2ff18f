import type { LoggerService } from '@nestjs/common';
import { pino, type Logger as Pino } from 'pino';
import type { LogLevel } from '../config/config.js';

/** Prisma's errors quote their arguments, which may hold a password hash, so only the cause and the frames are kept. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    code: (error as { code?: unknown }).code,
    message: error.message.trim().split('\n').at(-1),
    stack: error.stack
      ?.split('\n')
      .filter((line) => line.startsWith('    at '))
      .join('\n'),
  };
}

/** One JSON object a line. */
export class Log {
  readonly pino: Pino;

  constructor(level: LogLevel) {
    this.pino = pino({ level, serializers: { err: describeError }, timestamp: pino.stdTimeFunctions.isoTime });
  }

  forNest(): LoggerService {
    return {
      log: (message: unknown): void => this.pino.debug(String(message)),
      warn: (message: unknown): void => this.pino.warn(String(message)),
      // A failed start is thrown to the command line, which words it for the operator.
      error: (error: unknown, ...context: unknown[]): void =>
        this.pino[context.includes('ExceptionHandler') ? 'debug' : 'error']({ err: error }, 'framework error'),
    };
  }
}
