import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { OperatorError } from '../../infra/config/operator-error.js';
import { messageOf } from '../../infra/config/system-error.js';

/** A private file that takes its name only once it is whole, so that a failed backup never replaces a good one. */
export class BackupFile {
  private readonly draft: string;

  constructor(
    private readonly path: string,
    mayReplace: boolean,
  ) {
    if (!mayReplace && existsSync(path))
      throw new OperatorError(`${path} exists: name a new file, or add --force to replace it.`);
    this.draft = `${path}.${randomUUID()}.partial`;
  }

  async write(bytes: Readable): Promise<void> {
    try {
      await pipeline(bytes, createWriteStream(this.draft, { flags: 'wx', mode: 0o600, flush: true }));
      await rename(this.draft, this.path);
    } catch (error) {
      throw new OperatorError(
        `Cannot write the backup ${this.path}: ${messageOf(error).replace(this.draft, this.path)}.`,
      );
    }
  }

  async close(): Promise<void> {
    await rm(this.draft, { force: true });
  }
}
