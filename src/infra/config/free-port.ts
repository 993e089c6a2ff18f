import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** Binds a port for a moment and gives its number, or fails as listening would. Port 0 finds a free one. */
export async function tryPort(host: string, port: number): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return bound;
}
