import { Injectable } from '@nestjs/common';
import { whereOpen } from '../access/facts/employment.js';
import type { Named, Person } from '../access/facts/facts.js';
import { AT_HEAD_OFFICE, FactsReader } from '../access/facts/facts-reader.js';
import { activeJob } from '../access/resolve-access.js';
import { FULL_REACH, limitsOf } from '../access/rules/login-limits.js';
import type { Account } from '../access/rules/sso-accounts.js';
import type { Registration } from '../generated/prisma/client.js';
import { batchesOf } from '../infra/database/batches.js';
import { Database } from '../infra/database/database.js';
import { found } from '../infra/http/api-error.js';

export type Application = Registration & { hotel: Named };

/** A user belongs to no hotel, but has rows in any number of them. Every call here is confined to the users named. */
@Injectable()
export class UserTies {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
  ) {}

  /** With their jobs in every hotel, by user id. */
  people(userIds: readonly number[]): Promise<Map<number, Person>> {
    return this.db.acrossHotels(() => this.facts.people(userIds));
  }

  /** Their open requests to join a hotel, oldest first. */
  applications(userIds: number[]): Promise<Application[]> {
    return this.db.acrossHotels(() =>
      this.db.client.registration.findMany({
        where: { userId: { in: userIds } },
        include: { hotel: { select: { id: true, name: true, slug: true } } },
        orderBy: { id: 'asc' },
      }),
    );
  }

  /** Every job that they have or once had. */
  employments(userIds: number[]): Promise<{ userId: number; hotelId: number }[]> {
    return this.db.acrossHotels(() =>
      this.db.client.staff.findMany({ where: { userId: { in: userIds } }, select: { userId: true, hotelId: true } }),
    );
  }

  /** The people, and for each one the hotels where they have a job, active or not, or have asked for one. */
  withHotels(userIds: number[]): Promise<Map<number, Account>> {
    return this.db.acrossHotels(async () => {
      const people = [...(await this.people(userIds)).values()];
      const applications = await this.applications(userIds);
      const hotelIdsOf = ({ id, jobs }: Person): number[] =>
        [...jobs, ...applications.filter(({ userId }) => userId === id)].map(({ hotelId }) => hotelId);
      const facts = await this.facts.hotels(people.flatMap(hotelIdsOf));
      return new Map(
        people.map((person) => [
          person.id,
          { person, hotels: [...new Set(hotelIdsOf(person))].flatMap((id) => facts.get(id) ?? []) },
        ]),
      );
    });
  }

  /** The same for one user. Throws a 404. */
  async accountOf(userId: number): Promise<Account> {
    return found((await this.withHotels([userId])).get(userId), 'user');
  }

  /** Those of these people who need a second factor or a passkey and have none. Any of their hotels may be the one that requires it. */
  async whoMustEnrol(people: readonly Person[]): Promise<Set<number>> {
    const ids = new Set<number>();
    for (const batch of batchesOf(people.filter(({ hasPasskey }) => !hasPasskey))) {
      for (const { person, hotels } of (await this.withHotels(batch.map(({ id }) => id))).values()) {
        const workplaces = hotels.filter((hotel) => activeJob(person, hotel));
        if (limitsOf(FULL_REACH, person, workplaces).mustEnrol) ids.add(person.id);
      }
    }
    return ids;
  }

  async endLogins(userIds: number[], exceptSessionId?: number | null): Promise<void> {
    const where = { userId: { in: userIds }, endedAt: null, id: { not: exceptSessionId ?? 0 } };
    await this.db.acrossHotels(() => this.db.client.session.updateMany({ where, data: { endedAt: new Date() } }));
  }

  /** Those of these users who have no active job in any hotel, and no place at head office. */
  async withoutAnyPost(userIds: number[]): Promise<number[]> {
    const where = {
      id: { in: userIds },
      NOT: AT_HEAD_OFFICE,
      jobs: { none: whereOpen() },
    };
    const users = await this.db.acrossHotels(() => this.db.client.user.findMany({ where, select: { id: true } }));
    return users.map(({ id }) => id);
  }

  async removePins(userIds: number[]): Promise<void> {
    await this.db.acrossHotels(() =>
      this.db.client.staffPin.deleteMany({ where: { staff: { userId: { in: userIds } } } }),
    );
  }

  /** Gives back the PINs that wrong guesses disabled, in these hotels or in all. */
  async unlockPins(userId: number, hotelIds?: number[]): Promise<void> {
    const where = { staff: { userId }, hotelId: hotelIds && { in: hotelIds }, failures: { gt: 0 } };
    await this.db.acrossHotels(() => this.db.client.staffPin.updateMany({ where, data: { failures: 0 } }));
  }
}
