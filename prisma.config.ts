import { defineConfig } from 'prisma/config';

// These commands look for the native schema engine but never run it, so any executable spares its download.
// `migrate` does run it, and would silently do nothing with a stand-in.
const words = process.argv.slice(2);
const needsNoEngine =
  ['generate', 'validate', 'format'].includes(words[0] ?? '') || (words[0] === 'db' && words[1] === 'seed');
if (needsNoEngine) process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;
process.env.CHECKPOINT_DISABLE ??= '1';

export default defineConfig({
  schema: 'prisma',
  migrations: { path: 'prisma/migrations', seed: 'node prisma/seed.js' },
  datasource: { url: process.env.DATABASE_URL },
});
