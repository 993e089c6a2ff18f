// Prints the SQL that creates the Prisma schema in an empty database. The server in DATABASE_URL is left as it is.
import { diffSchemas, workingSchema } from './lib/schema.js';

process.stdout.write(await diffSchemas([], workingSchema(), process.env.DATABASE_URL));
