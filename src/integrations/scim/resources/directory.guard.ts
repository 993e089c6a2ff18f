import { type CanActivate, createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import { AccessLocks } from '../../../access/access-locks.js';
import { anonymousOrigin } from '../../../access/actor.js';
import { bearerToken } from '../../../auth/tokens/token-transport.js';
import type { Directory } from '../../../generated/prisma/client.js';
import { hashToken } from '../../../infra/crypto/data-keys.js';
import { Database } from '../../../infra/database/database.js';
import { unauthenticated } from '../../../infra/http/api-error.js';
import { requestOf } from '../../../infra/http/params.js';
import type { Syncing } from '../sync/sync.service.js';

const SYNC_PRECISION_MS = 10_000;

declare module 'fastify' {
  interface FastifyRequest {
    syncing?: Syncing;
  }
}

export const FromDirectory = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).syncing,
);

/** Finds the directory whose token a request has. */
@Injectable()
export class DirectoryGuard implements CanActivate {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = requestOf(context);
    const origin = anonymousOrigin(request);
    const directory = await this.db.outsideHotels(async () => {
      const stored = await this.withToken(hashToken(bearerToken(request) ?? ''));
      const { id, lastSyncAt } = stored;
      const isDue = Date.now() - (lastSyncAt?.getTime() ?? 0) > SYNC_PRECISION_MS;
      if (isDue && (await this.db.tryLockRow('directories', id))) {
        await this.db.client.directory.updateMany({ where: { id, lastSyncAt }, data: { lastSyncAt: new Date() } });
      }
      return stored;
    });
    request.syncing = { directory, origin: { ...origin, username: `directory ${directory.name}` } };
    return true;
  }

  /** One at a time for each directory, which is read again under its lock. So retried and parallel requests do no harm. */
  change<T>({ directory, origin }: Syncing, work: (syncing: Syncing) => Promise<T>): Promise<T> {
    return this.db.outsideHotels(async () => {
      await this.locks.lockDirectory(directory.id);
      return work({ directory: await this.withToken(directory.tokenHash), origin });
    });
  }

  private async withToken(tokenHash: string): Promise<Directory> {
    const directory = await this.db.client.directory.findUnique({ where: { tokenHash } });
    if (!directory) throw unauthenticated("Send the directory's token as a Bearer token.");
    return directory;
  }
}
