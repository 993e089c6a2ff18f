import { chown, stat } from 'node:fs/promises';
import { dirname } from 'node:path';

const NOBODY = 65534;

/** PostgreSQL refuses to run as root, so root runs it as `nobody`. Anyone else runs it as themselves. */
export const serverAccount = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

export async function handToServer(path: string): Promise<void> {
  if (serverAccount) await chown(path, serverAccount.uid, serverAccount.gid);
}

/** Whether the server's account may pass through this directory and all above it. */
export async function serverCanReach(directory: string): Promise<boolean> {
  if (!serverAccount) return true;
  const { mode, uid } = await stat(directory);
  if (!(mode & (uid === serverAccount.uid ? 0o100 : 0o001))) return false;
  return dirname(directory) === directory || serverCanReach(dirname(directory));
}
