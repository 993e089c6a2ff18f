import type { Page, Schemas } from './types.js';

const LARGEST_PAGE = 200;

/** An answer that is not a success. `message` is the server's own sentence. */
export class KeyrackError extends Error {
  override readonly name = 'KeyrackError';
  readonly code: string;
  /** The messages for each field at fault. */
  readonly fields: Record<string, string[]>;
  /** Which rule refused, with its parameters. Null for an error that is no rule's, such as malformed input. */
  readonly refusal: Schemas['Refusal'] | null;

  constructor(
    readonly status: number,
    body: unknown,
  ) {
    // A proxy in between may answer with anything.
    const { detail, error_code, fields, refusal_info } = (body ?? {}) as Partial<Schemas['ErrorBody']>;
    super(detail ?? `The server answered with status ${status}. Try again shortly.`);
    this.code = error_code ?? 'unexpected_answer';
    this.fields = fields ?? {};
    this.refusal = refusal_info ?? null;
  }
}

interface Answer<T> {
  data?: T;
  error?: unknown;
  response: Response;
}

/** The body of a call that succeeds. Any other answer is thrown as a `KeyrackError`. */
export async function unwrap<T>(call: Answer<T> | Promise<Answer<T>>): Promise<T> {
  const { data, error, response } = await call;
  if (!response.ok) throw new KeyrackError(response.status, error);
  return data as T;
}

/** Every row of a list, read a page at a time. */
export async function allPages<T>(
  read: (query: { page: number; page_size: number }) => Promise<Answer<Page<T>>>,
): Promise<T[]> {
  const rows: T[] = [];
  for (let page = 1; ; page++) {
    const { results, next } = await unwrap(read({ page, page_size: LARGEST_PAGE }));
    rows.push(...results);
    if (next === null) return rows;
  }
}
