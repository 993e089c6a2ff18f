import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Stands between a server and the suite's PostgreSQL, on loopback, so that a test can take the database away. */
export async function relayTo(databaseUrl: string) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  let state: 'open' | 'down' | 'silent' = 'open';

  const relay = createServer((near) => {
    if (state === 'down') return near.resetAndDestroy();
    const far = connect(Number(port), hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      sockets.add(from);
      from.on('data', (bytes) => to.write(bytes)).on('error', () => undefined);
      from.on('close', () => sockets.delete(from) && to.destroy());
      if (state === 'silent') from.pause();
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');

  const become = (next: typeof state, act: (socket: Socket) => unknown) => () => {
    state = next;
    sockets.forEach(act);
  };
  const goDown = become('down', (socket) => socket.destroy());
  return {
    url: Object.assign(new URL(databaseUrl), { port: (relay.address() as AddressInfo).port }).href,
    goDown,
    /** Keeps the connections and passes nothing on, as a broken network does. */
    goSilent: become('silent', (socket) => socket.pause()),
    comeBack: become('open', (socket) => socket.resume()),
    close() {
      goDown();
      relay.close();
    },
  };
}
