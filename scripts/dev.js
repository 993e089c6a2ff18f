// npm run start:dev [-- --demo] [--debug[=host:port]]: `nest start --watch`, with the dashboard served by Vite.
import { build } from './lib/build.js';
import { withDatabase } from './lib/with-database.js';

await build('modules');
const { serveDashboard } = await import('./dev/dashboard.js');
const { followApi, followPrisma } = await import('./dev/follow.js');
const { watchServer } = await import('./dev/server.js');
const { basePathOf } = await import('../dist/infra/config/public-address.js');
const { localUrl } = await import('../dist/infra/config/settings.js');

// This process holds the embedded database, so that it stays up while the server restarts.
await withDatabase(async ({ settings, env, cleanup }) => {
  const apiUrl = localUrl(settings.host, settings.port);
  const dashboard = await cleanup.open(serveDashboard(apiUrl, basePathOf(settings.publicUrl)));
  await cleanup.open(followPrisma());
  const server = await cleanup.open(
    watchServer({
      args: process.argv.slice(2),
      // So that links in mails and QR codes lead to the dashboard that reloads.
      env: { KEYRACK_PUBLIC_URL: env.KEYRACK_PUBLIC_URL || dashboard.url },
      onReady() {
        console.log(`The dashboard with hot reload is at ${dashboard.url}/dashboard/. Enter restarts the server.`);
        void followApi(apiUrl);
      },
    }),
  );
  await Promise.race([cleanup.stopRequest(), server.ended]);
});
