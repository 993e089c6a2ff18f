// `prisma db seed -- <options>` is `keyrack seed <options>`.
process.argv.splice(2, 0, 'seed');
await import('../scripts/keyrack.js');
