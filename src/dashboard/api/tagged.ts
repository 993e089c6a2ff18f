import { KeyrackError, unwrap } from './api';

/** A record, with the version that it was read or saved at. */
export interface Tagged<T> {
  body: T;
  etag: string;
}

export interface IfMatch {
  'If-Match': string;
}

export type Call<T> = Promise<{ data?: T; error?: unknown; response: Response }>;

export async function tagged<T>(call: Call<T>): Promise<Tagged<T>> {
  const answer = await call;
  return { body: await unwrap(answer), etag: answer.response.headers.get('etag') ?? '' };
}

export const isConflict = (error: unknown): boolean => error instanceof KeyrackError && error.status === 412;
