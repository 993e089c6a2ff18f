// What `nest start` runs. It is `keyrack start`: cli/commands/start.ts opens the database and listens, and server.ts
// builds the Nest application.
import inspector from 'node:inspector';
import { runCommand } from './cli/run-command.js';

// Node would wait for an attached debugger to leave, which holds up a reload.
process.on('exit', () => inspector.close());

await runCommand(['start', ...process.argv.slice(2)]);
