import { realpathSync } from 'node:fs';
import { createServer } from 'vite';
import { inRoot } from '../lib/run.js';

/** Vite serves /dashboard/ and passes all else on, so the browser sees one origin and the cookie works as ever. */
export async function serveDashboard(apiUrl, basePath) {
  const base = `${basePath}/dashboard/`;
  const ownListeners = process.listeners('SIGTERM');
  const vite = await createServer({
    configFile: inRoot('src/dashboard/vite.config.ts'),
    base,
    clearScreen: false,
    server: {
      host: '127.0.0.1',
      proxy: { [`^(?!${base.replace(/\W/g, '\\$&')})`]: { target: apiUrl } },
      // Keyrack alone says which origins may call it.
      cors: false,
      // By default Vite serves any file of the checkout, the data directory's secrets among them.
      fs: { allow: ['src/dashboard', 'src/client', 'node_modules'].map((path) => realpathSync(inRoot(path))) },
    },
  });
  // Vite would end the process on SIGTERM or at the end of input, and leave the server and PostgreSQL running.
  for (const listener of process.listeners('SIGTERM').filter((each) => !ownListeners.includes(each))) {
    process.off('SIGTERM', listener);
    process.stdin.off('end', listener);
  }
  await vite.listen();
  return { url: new URL(vite.resolvedUrls.local[0]).origin + basePath, close: () => vite.close() };
}
