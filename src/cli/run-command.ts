import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { OperatorError } from '../infra/config/operator-error.js';
import { addAdmin } from './commands/admin.js';
import { addBackup } from './commands/backup.js';
import { addDbUrl } from './commands/db-url.js';
import { addDoctor } from './commands/doctor.js';
import { addImportDjango } from './commands/import-django.js';
import { addMigrate } from './commands/migrate.js';
import { addRestore } from './commands/restore.js';
import { addSeed } from './commands/seed.js';
import { addStart } from './commands/start.js';

const COMMANDS = [addStart, addDoctor, addSeed, addImportDjango, addMigrate, addBackup, addRestore, addDbUrl, addAdmin];
const EXIT_FAILED = 1;
const EXIT_MISUSED = 2;

/** Runs `keyrack <args>`, and ends the process with its exit code. */
export async function runCommand(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_MISUSED;
    } else {
      console.error(error instanceof OperatorError ? error.message : error);
      process.exitCode = EXIT_FAILED;
    }
  }
  // Whatever a failure left open must not keep the process alive. Pipes get their output first.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

function createProgram(): Command {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  const { version, description } = JSON.parse(manifest) as { version: string; description: string };
  const program = new Command('keyrack')
    .description(description)
    .version(version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
