import createFetchClient, { type Client, type ClientOptions } from 'openapi-fetch';
import type { paths } from './schema.js';

export type KeyrackClient = Client<paths>;

export interface KeyrackOptions extends ClientOptions {
  /** A login's token or an API key. A function is asked before each request. */
  token?: string | null | (() => string | null | undefined | Promise<string | null | undefined>);
  /** The slug of the hotel to act in, where the URL names none. */
  hotel?: string;
}

export function createClient({ token, hotel, ...options }: KeyrackOptions = {}): KeyrackClient {
  const client = createFetchClient<paths>(options);
  client.use({
    async onRequest({ request: { headers } }) {
      const bearer = typeof token === 'function' ? await token() : token;
      if (bearer && !headers.has('authorization')) headers.set('authorization', `Bearer ${bearer}`);
      if (hotel && !headers.has('x-hotel-slug')) headers.set('x-hotel-slug', hotel);
    },
  });
  return client;
}
