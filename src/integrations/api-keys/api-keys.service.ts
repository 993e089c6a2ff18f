import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { HotelActor } from '../../access/actor.js';
import { AuditService } from '../../audit/audit.service.js';
import type { ApiKey } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { found } from '../../infra/http/api-error.js';
import type { Page, Paging } from '../../infra/http/paging.js';
import type { ApiKeyRecord, IssuedApiKey, NewApiKey } from './api-keys.dto.js';
import { hashKey, newKey, prefixOf } from './key-secret.js';

function present({ id, name, prefix, createdByName, createdAt, lastUsedAt, revokedAt }: ApiKey): ApiKeyRecord {
  return {
    id,
    name,
    prefix,
    created_by: createdByName,
    created_at: createdAt.toISOString(),
    last_used_at: lastUsedAt?.toISOString() ?? null,
    revoked_at: revokedAt?.toISOString() ?? null,
  };
}

@Injectable()
export class ApiKeysService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly audit: AuditService,
  ) {}

  /** Live keys first, then revoked ones; newest first in each. */
  list(paging: Paging): Promise<Page<ApiKeyRecord>> {
    const { apiKey } = this.db.client;
    const orderBy = [{ revokedAt: { sort: 'desc', nulls: 'first' } } as const, { id: 'desc' } as const];
    return paging.load(
      async (window) => (await apiKey.findMany({ orderBy, ...window })).map(present),
      () => apiKey.count(),
    );
  }

  async read(id: number): Promise<ApiKeyRecord> {
    return present(found(await this.db.client.apiKey.findFirst({ where: { id } }), 'API key'));
  }

  async create(caller: HotelActor, { name }: NewApiKey): Promise<IssuedApiKey> {
    const actor = await this.locks.lockHotel(caller);
    const key = newKey();
    const row = await this.db.client.apiKey.create({
      data: { name, prefix: prefixOf(key), keyHash: hashKey(key), createdByName: actor.username },
    });
    this.audit.record(actor, { action: 'api_key.create', target: { type: 'api_key', id: row.id, name } });
    return { ...present(row), key };
  }

  async revoke(caller: HotelActor, id: number): Promise<void> {
    const actor = await this.locks.lockHotel(caller);
    const { name, revoked_at } = await this.read(id);
    if (revoked_at) return;
    await this.db.client.apiKey.update({ where: { id }, data: { revokedAt: new Date() } });
    this.audit.record(actor, { action: 'api_key.revoke', target: { type: 'api_key', id, name } });
  }
}
