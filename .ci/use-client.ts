// Compiled and run beside an installed package, to show that `keyrack/client` imports with its types.
import { createClient } from 'keyrack/client';

const client = createClient({
  baseUrl: 'http://localhost',
  token: 'sample',
  fetch: async (request) => Response.json({ allowed_navs: [request.headers.get('authorization')] }),
});

const { data } = await client.GET('/me');
const navs: string[] | undefined = data?.allowed_navs;
if (navs?.[0] !== 'Bearer sample') throw new Error('The client did not send its token.');

// @ts-expect-error Without the API's types, any route would compile.
await client.GET('/no-such-route');
