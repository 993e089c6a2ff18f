// node scripts/build.js [prisma | modules | server | client | dashboard]: builds up to that step, by default all.
import { build } from './lib/build.js';

await build(process.argv[2]);
