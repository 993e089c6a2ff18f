import { Injectable } from '@nestjs/common';
import type { Lock } from '../infra/database/advisory-locks.js';
import { Database } from '../infra/database/database.js';
import { found, unauthenticated } from '../infra/http/api-error.js';
import { AccessService } from './access.service.js';
import type { Actor, HotelActor } from './actor.js';
import { assertAllowed } from './decide.js';
import type { HotelFacts, Person } from './facts/facts.js';
import { FactsReader } from './facts/facts-reader.js';

declare const locked: unique symbol;

/** An actor whose access was read again under a lock, and so cannot change before the transaction ends. */
export type Locked<T extends Actor = HotelActor> = T & { readonly [locked]: true };

const PLATFORM = 0;
/** Apart from the platform's lock, which single sign-on waits for. */
const EVERY_HOTEL = -1;

const accessLock = (id: number, mode: Lock['mode'], isUrgent = false): Lock => ({
  space: 'access',
  id,
  mode,
  isUrgent,
});

/** Runs changes of access one at a time, so that two admins who demote each other at once do not both succeed. */
@Injectable()
export class AccessLocks {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly access: AccessService,
  ) {}

  /** For a change in one hotel. Call it in that hotel's scope, before reading what is to be changed. */
  lockHotel(actor: Actor, hotelId = actor.access.hotel?.id): Promise<Locked> {
    return this.takeHotel(actor, found(hotelId, 'hotel'), false);
  }

  /** The same for shutting someone out, to which a long change gives way. */
  lockHotelUrgently(actor: Actor, hotelId = actor.access.hotel?.id): Promise<Locked> {
    return this.takeHotel(actor, found(hotelId, 'hotel'), true);
  }

  /**
   * For a change too long to keep others waiting, as the rest of its transaction. `draft` runs with no lock, whatever
   * it asks for, so `finish`, which has the hotel's, must check that all that the draft relied on still holds.
   */
  lockHotelLate<Draft, T>(
    caller: HotelActor,
    draft: (actor: Locked) => Promise<Draft>,
    finish: (actor: Locked, draft: Draft) => Promise<T>,
  ): Promise<T> {
    return this.db.draftThenFinish(
      async () => draft(await this.lockHotel(caller)),
      async (drafted) => finish(await this.lockHotel(caller), drafted),
    );
  }

  /** For a change to head office, or to a user as a whole. It waits for, and holds off, changes in every hotel. */
  async lockPlatform(actor: Actor): Promise<Locked<Actor>> {
    await this.db.lockAll([accessLock(PLATFORM, 'when_free', true)]);
    return this.reread(actor, null);
  }

  /** For a change to a shared nav or role. It waits for, and holds off, changes in every hotel, and new hotels. */
  async lockEveryHotel(actor: Actor): Promise<Locked<Actor>> {
    await this.db.lockAll([accessLock(PLATFORM, 'shared'), accessLock(EVERY_HOTEL, 'when_free', true)]);
    return this.reread(actor, null);
  }

  /** Holds off changes to shared navs and roles. */
  holdSharedDefinitions(): Promise<void> {
    return this.db.lock('access', EVERY_HOTEL, 'shared');
  }

  /** Holds off changes to head office, and is held up by no change in a hotel. */
  holdPlatform(): Promise<void> {
    return this.db.lock('access', PLATFORM, 'shared');
  }

  /** For what a directory sends, which may go on to lock any of its hotels. */
  async lockDirectory(id: number): Promise<void> {
    // Waiting for the row would keep a connection for each request.
    await this.db.lockAll([{ space: 'directory', id, mode: 'exclusive' }, accessLock(PLATFORM, 'shared')]);
    await this.db.lockRows('directories', [id]);
  }

  /** Orders a change of people's credentials with their joining a hotel. Call it before reading them. */
  lockUser(...userIds: number[]): Promise<void> {
    return this.db.lockRows('users', userIds);
  }

  private async takeHotel(actor: Actor, id: number, isUrgent: boolean): Promise<Locked> {
    const shared = [PLATFORM, EVERY_HOTEL].map((each) => accessLock(each, 'shared', isUrgent));
    if (!this.db.openTransaction.isDraft) await this.db.lockAll([...shared, accessLock(id, 'exclusive', isUrgent)]);
    return this.reread(actor, found(await this.facts.hotel(id), 'hotel'));
  }

  private async reread<T extends Actor>(actor: Actor, hotel: HotelFacts | null): Promise<Locked<T>> {
    const access = this.access.resolveWithin(await this.personOf(actor), hotel, actor.limits);
    const scope = actor.requirement ? assertAllowed(access, actor.requirement) : actor.scope;
    return { ...actor, access, scope } as Locked<T>;
  }

  private async personOf({ userId, access }: Actor): Promise<Person> {
    const person = userId === null ? access.person : await this.facts.person(userId);
    if (!person?.isActive) throw unauthenticated('This account is no longer active.');
    return person;
  }
}
