import { defineConfig } from 'prisma/config';

// These commands look for the native schema engine but never run it, so any executable spares its download.
// `migrate` does run it, and would silently do nothing with a stand-in.
const words = process.argv.slice(2);
const isSeed = words[0] === 'db' && words[1] === 'seed';
const needsNoEngine = isSeed || ['generate', 'validate', 'format', 'studio'].includes(words[0] ?? '');
if (needsNoEngine) process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;
process.env.CHECKPOINT_DISABLE ??= '1';

// Prisma joins the seed's arguments and splits them again at every space, which would break --name "Harbour View".
if (isSeed && words.includes('--'))
  process.env.PRISMA_SEED_ARGUMENTS = JSON.stringify(words.slice(words.indexOf('--') + 1));

export default defineConfig({
  schema: 'prisma',
  migrations: { path: 'prisma/migrations', seed: 'node prisma/seed.js' },
  datasource: { url: process.env.DATABASE_URL },
});
