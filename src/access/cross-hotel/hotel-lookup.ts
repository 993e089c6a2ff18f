import { Injectable } from '@nestjs/common';
import { type ApiKey, type Hotel, Prisma, type RegistrationCode } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import type { TerminalFacts } from '../actor.js';

/** Finds which hotel a name, an id or a secret belongs to, before that hotel is in scope. */
@Injectable()
export class HotelLookup {
  constructor(private readonly db: Database) {}

  bySlug(slug: string): Promise<Hotel | null> {
    return this.db.acrossHotels(() => this.db.client.hotel.findUnique({ where: { slug } }));
  }

  /** Hotels themselves, and nothing that is in them. The caller has narrowed `where` to those that may be seen. */
  list(query: Pick<Prisma.HotelFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>): Promise<Hotel[]> {
    return this.db.acrossHotels(() => this.db.client.hotel.findMany(query));
  }

  count(where: Prisma.HotelWhereInput): Promise<number> {
    return this.db.acrossHotels(() => this.db.client.hotel.count({ where }));
  }

  async hotelIdOfStaff(id: number): Promise<number | null> {
    const staff = await this.db.acrossHotels(() =>
      this.db.client.staff.findUnique({ where: { id }, select: { hotelId: true } }),
    );
    return staff?.hotelId ?? null;
  }

  apiKey(keyHash: string): Promise<ApiKey | null> {
    return this.db.acrossHotels(() => this.db.client.apiKey.findUnique({ where: { keyHash } }));
  }

  /** Only one that is in service, in a hotel that is. */
  terminal(tokenHash: string): Promise<TerminalFacts | null> {
    return this.db.acrossHotels(() =>
      this.db.client.terminal.findFirst({
        where: { tokenHash, revokedAt: null, hotel: { isActive: true } },
        select: { id: true, hotelId: true, name: true, idleSeconds: true },
      }),
    );
  }

  registrationCode(codeHashes: string[]): Promise<RegistrationCode | null> {
    return this.db.acrossHotels(() =>
      this.db.client.registrationCode.findFirst({ where: { codeHash: { in: codeHashes } } }),
    );
  }
}
