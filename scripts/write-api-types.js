// Writes the built server's OpenAPI document as TypeScript types, to the file named.
import { describeApi } from '../dist/server.js';
import { writeApiTypes } from './lib/api-types.js';

await writeApiTypes(JSON.parse(JSON.stringify(await describeApi())), process.argv[2]);
