import type { Command } from 'commander';
import type { Config } from '../../infra/config/config.js';
import { tryPort } from '../../infra/config/free-port.js';
import { loadConfig } from '../../infra/config/load-config.js';
import { OperatorError } from '../../infra/config/operator-error.js';
import { passkeyUrl } from '../../infra/config/relying-party.js';
import { localUrl } from '../../infra/config/settings.js';
import { hasCode, messageOf } from '../../infra/config/system-error.js';
import { collectSooner, keepRequestsYoung, skipWasmOptimiser } from '../../infra/config/tune-runtime.js';
import type { OpenDatabase } from '../../infra/database/open-database.js';
import { announceDatabase } from '../announce-database.js';
import { Cleanup } from '../cleanup.js';
import { printLogins } from '../print-logins.js';
import { refuseReplacedKeys } from '../replaced-keys.js';

interface StartOptions {
  demo?: boolean;
}

export function addStart(program: Command): void {
  program
    .command('start')
    .description('migrate the database, create the first superuser if there is none, and serve')
    .option('--demo', 'add two sample hotels with staff of every level, and print their logins')
    .action((options: StartOptions) => Cleanup.around((cleanup) => start(options, cleanup)));
}

async function start({ demo }: StartOptions, cleanup: Cleanup): Promise<void> {
  skipWasmOptimiser();
  keepRequestsYoung();
  const config = await loadConfig();
  await tryPort(config.host, config.port).catch((error: unknown) => refuseAddress(config, error));
  const description = await announceDatabase(config);

  // PostgreSQL starts while the application's code loads.
  const { openDatabase } = await import('../../infra/database/open-database.js');
  const [database, { createServer }, { InstallationService }] = await Promise.all([
    cleanup.open(openDatabase(config)),
    import('../../server.js'),
    import('../../installation/installation.service.js'),
  ]);
  for (const name of database.applied) console.error(`Applied the migration ${name}.`);
  await refuseReplacedKeys(config);
  const app = await cleanup.open(createServer(config, database.connection));

  // From here on passwords are made, and each is printed at once: neither a signal nor a later fault may lose one.
  const stopRequested = cleanup.stopRequest();
  const admin = await app.get(InstallationService).prepare();
  if (admin) {
    console.log(`\nThe first superuser${admin.password ? ', whose password is shown only this once' : ''}:\n`);
    printLogins([admin], '(KEYRACK_ADMIN_PASSWORD)');
  }
  if (demo) {
    const { DemoService } = await import('../../installation/demo/demo.service.js');
    const logins = await app.get(DemoService).create();
    console.log('\nSample logins:\n');
    printLogins(logins, '(as printed before)');
  }

  await app.listen(config.port, config.host).catch((error: unknown) => refuseAddress(config, error));
  collectSooner();
  printWelcome(config, database, description);
  await stopRequested;
  console.error('Stopping...');
}

function refuseAddress({ host, port }: Config, error: unknown): never {
  if (hasCode(error, 'EADDRINUSE')) {
    throw new OperatorError(`Port ${port} is already in use: stop what holds it, or set PORT to another.`);
  }
  throw new OperatorError(`Cannot listen on HOST ${host} and PORT ${port}: ${messageOf(error)}.`);
}

function printWelcome(config: Config, { home }: OpenDatabase, description: string): void {
  const url = localUrl(config.host, config.port);
  const storage = home
    ? [`  Data directory  ${config.dataDir}`, `  Database        embedded PostgreSQL, in ${home}`]
    : [`  Database        ${description}`];
  const lines = [
    `Keyrack is ready at ${url}`,
    '',
    `  Sign in         ${config.publicUrl}, or POST ${url}/auth/login`,
    ...passkeyNote(config),
    `  Lost password   ${ownCommand()} admin reset-password [username]`,
    `  API reference   ${url}/docs`,
    ...storage,
    '',
    'Ctrl-C stops it.',
  ];
  console.log(`\n${lines.join('\n')}`);
}

function passkeyNote(config: Config): string[] {
  const url = passkeyUrl(config);
  if (!url) return ['  Passkeys        off, until KEYRACK_PUBLIC_URL is an HTTPS address with a host name'];
  return url === config.publicUrl
    ? []
    : [`  Passkeys        sign in at ${url}, since browsers refuse them on an IP address`];
}

/** How whoever started the server runs the other commands. */
function ownCommand(): string {
  const { npm_lifecycle_script: script, npm_package_name: packageName } = process.env;
  if (!script) return 'keyrack';
  return packageName === 'keyrack' ? 'npm run keyrack --' : 'npx keyrack';
}
