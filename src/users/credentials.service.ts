import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../access/access-locks.js';
import { AccessService } from '../access/access.service.js';
import type { Actor } from '../access/actor.js';
import { assertAllowed } from '../access/decide.js';
import type { HotelFacts, Person } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { authorizeCredentials } from '../access/rules/credentials.js';
import { Database } from '../infra/database/database.js';
import { found, refusalOf } from '../infra/http/api-error.js';

/** Decides who may hand over an account: by password, email, link or second factor. */
@Injectable()
export class CredentialsService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
    private readonly locks: AccessLocks,
  ) {}

  /** Also locks the user, so that they join no other hotel before the transaction ends. */
  async assertMayChange(actor: Locked<Actor>, userId: number): Promise<void> {
    await this.assertMayBeChangedBy(actor.access.person.id, userId, actor.access.hotel);
  }

  async assertMayBeChangedBy(changerId: number, userId: number, hotel: HotelFacts | null): Promise<void> {
    await this.locks.lockUser(userId);
    const judge = await this.prepare(changerId, userId, hotel);
    judge();
  }

  async refusalFor({ access }: Actor, userId: number): Promise<string | null> {
    return refusalOf(await this.prepare(access.person.id, userId, access.hotel));
  }

  /** Reads all that the judgement needs, from every hotel, and returns it ready to run. */
  private prepare(changerId: number, userId: number, hotel: HotelFacts | null): Promise<() => void> {
    return this.db.acrossHotels(async () => {
      const people = await this.facts.people([changerId, userId]);
      const [changer, target] = [changerId, userId].map((id) => found(people.get(id), 'user')) as [Person, Person];
      const applications = await this.db.client.registration.findMany({ where: { userId }, select: { hotelId: true } });
      const hotels = await this.facts.hotels([...target.jobs, ...applications].map(({ hotelId }) => hotelId));
      const access = this.access.resolveStaffNavigation(changer, hotel);
      return () => {
        // A user who works nowhere is head office's to look after.
        if (target.jobs.length === 0) assertAllowed(access, { permissions: ['user.manage'] });
        authorizeCredentials(
          access,
          target,
          [...hotels.values()].map((each) => this.access.resolveStaffNavigation(changer, each)),
        );
      };
    });
  }
}
