// `prisma db seed -- <options>` is `keyrack seed <options>`. prisma.config.ts hands the options over as they were typed.
const typed = process.env.PRISMA_SEED_ARGUMENTS;
process.argv = [...process.argv.slice(0, 2), 'seed', ...(typed ? JSON.parse(typed) : process.argv.slice(2))];
await import('../scripts/keyrack.js');
