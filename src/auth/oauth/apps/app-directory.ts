import { Injectable } from '@nestjs/common';
import { FactsCache } from '../../../access/facts/facts-cache.js';
import { VersionedCache } from '../../../access/facts/versioned-cache.js';
import type { App } from '../../../generated/prisma/client.js';
import { Database } from '../../../infra/database/database.js';
import { RegisteredOrigins } from '../../../infra/http/cors.js';
import { METADATA_PATH, TOKEN_PATH } from '../paths.js';

const APPS_KEY = 'apps';

interface Listing {
  byClientId: Map<string, App>;
  origins: Set<string | undefined>;
}

/** The apps, kept in this process and checked against their version on every use. Use it outside a transaction. */
@Injectable()
export class AppDirectory extends RegisteredOrigins {
  /** What an app's page needs to get a login, follow it and end it. */
  readonly paths = [METADATA_PATH, TOKEN_PATH, '/me', '/me/events', '/auth/check', '/auth/logout'];
  private readonly cache = new VersionedCache(1, () => this.load());

  constructor(
    private readonly db: Database,
    private readonly facts: FactsCache,
  ) {
    super();
  }

  async byClientId(clientId: string): Promise<App | undefined> {
    return (await this.current()).byClientId.get(clientId);
  }

  /** An app that is switched off keeps its origins, so that its open pages can read that their login has ended. */
  async has(origin: string): Promise<boolean> {
    return (await this.current()).origins.has(origin);
  }

  private async current(): Promise<Listing> {
    const facts = await this.facts.open(null, [], [APPS_KEY]);
    return this.cache.get(APPS_KEY, await facts.version(APPS_KEY));
  }

  private async load(): Promise<Listing> {
    const apps = await this.db.outsideHotels(() => this.db.client.app.findMany());
    return {
      byClientId: new Map(apps.map((app) => [app.clientId, app])),
      origins: new Set(apps.flatMap(({ redirectUris }) => redirectUris.map((uri) => URL.parse(uri)?.origin))),
    };
  }
}
