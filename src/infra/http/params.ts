import { createParamDecorator, Param, type ExecutionContext } from '@nestjs/common';
import { ApiParam, ApiQuery } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { notFound } from './api-error.js';
import { MAX_ID, QueryFlag } from './fields.js';
import { parseInput } from './parse-input.js';

export const TAKES_DRY_RUN = Symbol('takes dry_run');

export function requestOf(context: ExecutionContext): FastifyRequest {
  return context.switchToHttp().getRequest<FastifyRequest>();
}

/** Lets a parameter's decorator also decorate its method, so that reading a value and documenting it are one step. */
export function onMethod(decorator: MethodDecorator): ParameterDecorator {
  return (target, key) => {
    const descriptor = key === undefined ? undefined : Object.getOwnPropertyDescriptor(target, key);
    if (key !== undefined && descriptor) decorator(target, key, descriptor);
  };
}

export function isId(text: unknown): boolean {
  return typeof text === 'string' && /^\d{1,10}$/.test(text) && Number(text) <= MAX_ID;
}

/** Text that cannot be an id names nothing, like an id that is not there. */
function parseId(text: unknown): number {
  if (!isId(text)) throw notFound('id');
  return Number(text);
}

export function IdParam(name = 'id'): ParameterDecorator {
  return (target, key, index) => {
    Param(name, { transform: parseId })(target, key, index);
    onMethod(ApiParam({ name, type: 'integer' }))(target, key, index);
  };
}

class DryRunQuery {
  @QueryFlag() dry_run?: boolean;
}

export function isDryRun({ query }: FastifyRequest): boolean {
  return parseInput(DryRunQuery, query, 'ignore').dry_run ?? false;
}

export const DryRun = createParamDecorator(
  (_: unknown, context: ExecutionContext): boolean => isDryRun(requestOf(context)),
  [
    onMethod(ApiQuery({ name: 'dry_run', type: Boolean, required: false, description: 'Answer, but store nothing.' })),
    onMethod((_target, _key, { value }) => Reflect.defineMetadata(TAKES_DRY_RUN, true, value as object)),
  ],
);
