import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { invalidField } from './api-error.js';
import { requestOf, TAKES_DRY_RUN } from './params.js';
import { parseInput } from './parse-input.js';

class NoFields {}

/** Refuses input that a writing route would ignore: above all `dry_run`, where the call would be carried out. */
@Injectable()
export class StrayInputGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const { method, query, body } = requestOf(context);
    if (method === 'GET' || method === 'HEAD') return true;
    if ('dry_run' in (query as object) && !Reflect.hasMetadata(TAKES_DRY_RUN, context.getHandler())) {
      throw invalidField('dry_run', 'This route has no preview, so dry_run cannot be used on it.');
    }
    if (body !== undefined && !readsBody(context)) parseInput(NoFields, body);
    return true;
  }
}

function readsBody(context: ExecutionContext): boolean {
  const parameters = Reflect.getMetadata(ROUTE_ARGS_METADATA, context.getClass(), context.getHandler().name) as
    object | undefined;
  return Object.keys(parameters ?? {}).some((key) => key.startsWith(`${RouteParamtypes.BODY}:`));
}
