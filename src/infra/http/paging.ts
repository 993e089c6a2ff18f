import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { ApiQuery } from '@nestjs/swagger';
import { QueryInt } from './fields.js';
import { HOTEL_PARAMETER, ownLink } from './own-link.js';
import { onMethod, requestOf } from './params.js';
import { parseInput, queryValues } from './parse-input.js';

const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 200;

export interface Page<T> {
  count: number;
  next: string | null;
  previous: string | null;
  results: T[];
}

export interface Window {
  skip: number;
  take: number;
}

class PageQuery {
  @QueryInt({ max: 10_000_000 }) page?: number;
  @QueryInt() page_size?: number;
}

/** The page that a request asked for. */
export class Paging {
  constructor(
    private readonly page: number,
    private readonly size: number,
    private readonly link: () => URL,
  ) {}

  async load<T>(rows: (window: Window) => Promise<T[]>, countAll: () => Promise<number>): Promise<Page<T>> {
    const skip = (this.page - 1) * this.size;
    const results = await rows({ skip, take: this.size });
    const isLastPage = results.length < this.size && (results.length > 0 || skip === 0);
    return this.wrap(isLastPage ? skip + results.length : await countAll(), results);
  }

  slice<T>(all: readonly T[]): Page<T> {
    return this.wrap(all.length, all.slice((this.page - 1) * this.size, this.page * this.size));
  }

  private wrap<T>(count: number, results: T[]): Page<T> {
    return {
      count,
      next: this.page * this.size < count ? this.linkTo(this.page + 1) : null,
      previous: this.page > 1 ? this.linkTo(this.page - 1) : null,
      results,
    };
  }

  private linkTo(page: number): string {
    const link = this.link();
    link.searchParams.set('page', String(page));
    return link.href;
  }
}

export function mapPage<T, U>(page: Page<T>, present: (row: T) => U): Page<U> {
  return { ...page, results: page.results.map(present) };
}

export const Paged = createParamDecorator(
  (_: unknown, context: ExecutionContext): Paging => {
    const request = requestOf(context);
    const { page = 1, page_size = DEFAULT_PAGE_SIZE } = parseInput(PageQuery, queryValues(request.query), 'ignore');
    return new Paging(page, Math.min(page_size, MAX_PAGE_SIZE), () => ownLink(request));
  },
  [
    onMethod(ApiQuery({ name: 'page', type: 'integer', required: false })),
    onMethod(
      ApiQuery({ name: 'page_size', type: 'integer', required: false, description: '50 by default, 200 at most.' }),
    ),
    onMethod(ApiQuery({ name: HOTEL_PARAMETER, type: 'string', required: false, description: 'As `X-Hotel-Slug`.' })),
  ],
);
