import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { open, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createPrivateFile } from '../../config/data-dir.js';
import { OperatorError } from '../../config/operator-error.js';
import { randomSecret } from '../../config/secrets.js';
import { hasCode } from '../../config/system-error.js';
import { handToServer, serverAccount } from './account.js';
import { createDirectoryOnce } from './create-directory-once.js';
import { installPrograms } from './programs.js';

export const LOOPBACK = '127.0.0.1';
const SUPERUSER = 'keyrack';
const POLL_MS = 20;

/** How the server is started. On Windows only pg_ctl can do it from an elevated shell: it gives up those rights first. */
export type Launcher = 'postgres' | 'pg_ctl';
const OWN_LAUNCHER: Launcher = process.platform === 'win32' ? 'pg_ctl' : 'postgres';

interface Postmaster {
  port: number;
  isReady: boolean;
}

/** One PostgreSQL data directory and the programs that run it. */
export class Cluster {
  private readonly directory: string;
  private readonly logFile: string;

  private constructor(
    private readonly home: string,
    private readonly bin: string,
    private readonly password: string,
    private readonly launcher: Launcher,
  ) {
    this.directory = join(home, 'cluster');
    this.logFile = join(home, 'server.log');
  }

  static async prepare(home: string, launcher = OWN_LAUNCHER): Promise<Cluster> {
    const passwordFile = join(home, 'password');
    if (!existsSync(join(home, 'cluster'))) await createPrivateFile(passwordFile, randomSecret());
    const password = (await readFile(passwordFile, 'utf8')).trim();
    const cluster = new Cluster(home, await installPrograms(home), password, launcher);
    await createDirectoryOnce(cluster.directory, (draft) => cluster.initialise(draft));
    return cluster;
  }

  url(port: number, database: string): string {
    return `postgresql://${SUPERUSER}:${this.password}@${LOOPBACK}:${port}/${database}?sslmode=disable`;
  }

  /** The port of the running server, once it has finished starting; undefined if none runs or it was stopping. */
  async runningPort(): Promise<number | undefined> {
    for (;;) {
      const postmaster = await this.postmaster();
      if (!postmaster || postmaster.isReady) return postmaster?.port;
      await sleep(POLL_MS);
    }
  }

  /** Returns when a server is ready or this one has given up, as it does when a rival process started one first. */
  async launch(port: number, settings: Record<string, string>): Promise<void> {
    const all = { ...settings, port, listen_addresses: LOOPBACK, unix_socket_directories: '' };
    const options = Object.entries(all).map(([name, value]) => `${name}=${value}`);
    await (this.launcher === 'pg_ctl' ? this.launchThroughPgCtl(options) : this.launchDirectly(options));
  }

  async stop(): Promise<void> {
    await this.run('pg_ctl', ['stop', '--pgdata', this.directory, '--mode=fast']);
  }

  async failure(): Promise<OperatorError> {
    const log = await readFile(this.logFile, 'utf8').catch(() => '');
    const lines = log.trim().split('\n').slice(-10);
    const cause =
      lines.findLast((line) => /FATAL|PANIC/.test(line))?.replace(/^.*(FATAL|PANIC):\s+/, '') ?? lines.at(-1);
    return new OperatorError(`The embedded PostgreSQL did not start (${cause}); its log is ${this.logFile}.`);
  }

  private async launchDirectly(options: string[]): Promise<void> {
    const log = await open(this.logFile, 'a', 0o600);
    const args = ['-D', this.directory, ...options.flatMap((option) => ['-c', option])];
    const child = this.spawnApart('postgres', args, log.fd);
    await once(child, 'spawn').finally(() => log.close());
    child.unref();
    while (child.exitCode === null && !child.signalCode && !(await this.postmaster())?.isReady) await sleep(POLL_MS);
  }

  /** pg_ctl hands the options to a shell as one line, and double quotes are what both sh and cmd.exe understand. */
  private async launchThroughPgCtl(options: string[]): Promise<void> {
    // On Windows the running server holds its log, and nobody else can open it to write.
    if (!existsSync(this.logFile)) await writeFile(this.logFile, '', { flag: 'a', mode: 0o600 });
    await handToServer(this.logFile);
    const line = options.map((option) => `-c "${option}"`).join(' ');
    const args = ['start', '--wait', '--pgdata', this.directory, '--log', this.logFile, '--options', line];
    // The server would inherit a pipe and keep it open, so there is none: the log says why a start failed.
    await once(this.spawnApart('pg_ctl', args, 'ignore'), 'exit');
  }

  /** In a group of its own, so that Ctrl-C lets requests finish first and spares other users of the server. */
  private spawnApart(program: string, args: string[], output: number | 'ignore'): ChildProcess {
    const options = { ...this.processOptions(), detached: true, windowsHide: true };
    return spawn(join(this.bin, program), args, { ...options, stdio: ['ignore', output, output] });
  }

  private async initialise(draft: string): Promise<void> {
    const passwordFile = `${draft}.password`;
    try {
      await writeFile(passwordFile, this.password, { mode: 0o600 });
      await Promise.all([handToServer(passwordFile), handToServer(draft)]);
      await this.run('initdb', [
        ...['--pgdata', draft, '--username', SUPERUSER, '--pwfile', passwordFile, '--auth=scram-sha-256'],
        // The built-in provider folds the case of all of Unicode, and needs no locale from the system.
        ...['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
        ...['--set=timezone=UTC', '--set=log_checkpoints=off'],
      ]);
    } finally {
      await rm(passwordFile, { force: true });
    }
  }

  private async postmaster(): Promise<Postmaster | undefined> {
    const file = join(this.directory, 'postmaster.pid');
    const [pid, , , port, , , , status] = (await readFile(file, 'utf8').catch(() => '')).split('\n');
    if (!pid || !isAlive(Number(pid))) return undefined;
    if (await isPostgres(Number(pid))) return { port: Number(port), isReady: status?.trim() === 'ready' };
    // PostgreSQL would take a zombie, or a stranger that was given the same id after a reboot, for a running server.
    await rm(file, { force: true });
    return undefined;
  }

  private async run(program: string, args: string[]): Promise<void> {
    await promisify(execFile)(join(this.bin, program), args, this.processOptions()).catch(
      (error: Error & { stderr?: string }) => {
        const cause = (error.stderr || error.message).trim().split('\n')[0];
        throw new OperatorError(
          `The embedded PostgreSQL could not run ${program} (${cause}); DATABASE_URL selects a server instead.`,
        );
      },
    );
  }

  /** The server has no use for our secrets, nor for PG* variables meant for another one. */
  private processOptions(): { cwd: string; env: NodeJS.ProcessEnv; uid?: number; gid?: number } {
    const { PATH, SystemRoot, COMSPEC, LD_LIBRARY_PATH } = process.env;
    return { ...serverAccount, cwd: this.home, env: { PATH, SystemRoot, COMSPEC, LD_LIBRARY_PATH, LC_ALL: 'C' } };
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    if (hasCode(error, 'ESRCH', 'EPERM')) return false;
    throw error;
  }
}

/** Where there is no /proc to ask, the lock file is believed. */
async function isPostgres(pid: number): Promise<boolean> {
  const status = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  return status === undefined || /\(postgres\) [^ZX]/.test(status);
}
