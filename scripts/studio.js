// npm run db:studio [-- options of `prisma studio`]: Prisma Studio, on the database that Keyrack uses.
import { build } from './lib/build.js';
import { spawnNode } from './lib/child.js';
import { binOf } from './lib/run.js';
import { withDatabase } from './lib/with-database.js';

await build('modules');
await withDatabase(async ({ url, settings, cleanup }) => {
  console.error(
    settings.databaseUrl
      ? "Studio signs in as DATABASE_URL says. Unless that is a superuser, row-level security hides hotels' rows."
      : "Studio signs in as the database's superuser, whom row-level security does not bind: it shows every hotel.",
  );
  console.error("What you change there passes none of Keyrack's rules and is not audited. Ctrl-C stops it.");
  const args = [binOf('prisma'), 'studio', ...process.argv.slice(2)];
  const studio = await cleanup.open(Promise.resolve(spawnNode(args, { DATABASE_URL: url })));
  process.exitCode = await Promise.race([cleanup.stopRequest(), studio.ended]);
});
