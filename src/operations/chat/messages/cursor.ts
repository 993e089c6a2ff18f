import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { ApiQuery } from '@nestjs/swagger';
import { invalidField } from '../../../infra/http/api-error.js';
import { QueryInt } from '../../../infra/http/fields.js';
import { ownLink } from '../../../infra/http/own-link.js';
import { onMethod, requestOf } from '../../../infra/http/params.js';
import { parseInput, queryValues } from '../../../infra/http/parse-input.js';

const DEFAULT_SIZE = 50;
const MAX_SIZE = 200;

class CursorQuery {
  @QueryInt({ description: 'The messages just older than this id.' }) before?: number;
  @QueryInt({ min: 0, description: 'The messages just newer than this id.' }) after?: number;
  @QueryInt({ description: '50 by default, 200 at most.' }) page_size?: number;
}

/** A place among messages. Unlike a page number, it stays put while new ones arrive. */
export interface Cursor {
  before?: number;
  after?: number;
  size: number;
  linkTo(side: 'before' | 'after', id: number): string;
}

export const AtCursor = createParamDecorator(
  (_: unknown, context: ExecutionContext): Cursor => {
    const request = requestOf(context);
    const { before, after, page_size = DEFAULT_SIZE } = parseInput(CursorQuery, queryValues(request.query), 'ignore');
    if (before !== undefined && after !== undefined) throw invalidField('after', 'Send before or after, not both.');
    const size = Math.min(page_size, MAX_SIZE);
    const { origin, pathname } = ownLink(request);
    return {
      before,
      after,
      size,
      linkTo: (side, id) => `${origin}${pathname}?${side}=${id}&page_size=${size}`,
    };
  },
  [onMethod(ApiQuery({ type: CursorQuery }))],
);
