import { Injectable } from '@nestjs/common';
import { HotelLookup } from '../access/cross-hotel/hotel-lookup.js';
import type { Prisma } from '../generated/prisma/client.js';
import { Config } from '../infra/config/config.js';
import { isSharedSubdomain } from '../infra/config/public-address.js';
import { Database } from '../infra/database/database.js';
import { conflict } from '../infra/http/api-error.js';

/** The id of a lock that is no hotel's, nor one of those in `AccessLocks`. */
const ALL_NAMES = -2;

/** A hotel with no subdomain answers under its slug, so one hotel's slug may not be another's subdomain. */
@Injectable()
export class HotelNamesService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly lookup: HotelLookup,
  ) {}

  /** Give it only the names that change, so that one which is already stored stops no other change. */
  async assertFree({ slug, subdomain }: { slug?: string; subdomain?: string | null }, hotelId = 0): Promise<void> {
    if (slug && (await this.isTaken({ slug }, hotelId))) {
      throw conflict('slug_taken', `Another hotel has the slug "${slug}".`, 'slug');
    }
    if (slug && (await this.isTaken({ subdomain: slug }, hotelId))) {
      throw conflict('slug_taken', `Another hotel answers under "${slug}".`, 'slug');
    }
    if (subdomain && this.isShared(subdomain)) {
      const detail = `The address "${subdomain}" serves every hotel. Choose another subdomain.`;
      throw conflict('subdomain_taken', detail, 'subdomain');
    }
    if (subdomain && (await this.isTaken({ OR: [{ subdomain }, { slug: subdomain }] }, hotelId))) {
      throw conflict('subdomain_taken', `Another hotel answers under "${subdomain}".`, 'subdomain');
    }
  }

  isShared(subdomain: string): boolean {
    return isSharedSubdomain(subdomain, this.config);
  }

  /** No index spans both columns, so a lock keeps the answer true until the transaction ends. */
  async isTaken(where: Prisma.HotelWhereInput, exceptId = 0): Promise<boolean> {
    await this.db.lock('access', ALL_NAMES);
    return (await this.lookup.count({ ...where, id: { not: exceptId } })) > 0;
  }
}
