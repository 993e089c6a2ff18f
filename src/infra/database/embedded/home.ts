import { existsSync } from 'node:fs';
import { chmod, lstat, mkdir, mkdtemp, realpath, rmdir, stat, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ensureDataDir } from '../../config/data-dir.js';
import { OperatorError } from '../../config/operator-error.js';
import { hasCode } from '../../config/system-error.js';
import { serverAccount, serverCanReach } from './account.js';

const REACHABLE_PLACE = '/var/lib/keyrack';

/**
 * The real path of `<dataDir>/postgres`. Where root keeps the data directory under a private one, such as /root,
 * it is a link to a place that the server's account can reach: opening someone's home is not ours to do.
 */
export async function prepareHome(dataDir: string): Promise<string> {
  await ensureDataDir(dataDir);
  const realDataDir = await realpath(dataDir);
  const entry = join(realDataDir, 'postgres');
  if (!(await lstat(entry).catch(() => undefined))) {
    if (await serverCanReach(dirname(realDataDir))) await mkdir(entry, { recursive: true, mode: 0o700 });
    else await linkToReachablePlace(entry);
  }
  if (!existsSync(entry))
    throw new OperatorError(
      `${entry} links to a directory that is gone: bring it back, or remove the link to start empty.`,
    );

  const home = await realpath(entry);
  await letServerThrough(home);
  if (home === entry) await letServerThrough(realDataDir);
  if (!(await serverCanReach(home))) {
    throw new OperatorError(
      `Under root PostgreSQL runs as nobody, who cannot reach ${home}: move it, or run as an ordinary user.`,
    );
  }
  return home;
}

async function linkToReachablePlace(entry: string): Promise<void> {
  await mkdir(REACHABLE_PLACE, { recursive: true });
  await letServerThrough(REACHABLE_PLACE);
  const home = await mkdtemp(join(REACHABLE_PLACE, 'postgres-'));
  try {
    await symlink(home, entry);
  } catch (error) {
    await rmdir(home);
    if (!hasCode(error, 'EEXIST')) throw error;
  }
}

async function letServerThrough(directory: string): Promise<void> {
  if (serverAccount) await chmod(directory, (await stat(directory)).mode | 0o001);
}
