import { Injectable } from '@nestjs/common';
import { AccessLocks, type Locked } from '../access/access-locks.js';
import { AccessService } from '../access/access.service.js';
import type { Actor } from '../access/actor.js';
import { assertAllowed } from '../access/decide.js';
import type { HotelFacts } from '../access/facts/facts.js';
import { authorizeCredentials } from '../access/rules/credentials.js';
import { type LoginLimits, NO_LIMITS } from '../access/rules/login-limits.js';
import { found, type Refusal } from '../infra/http/api-error.js';
import { catchRefusal } from '../infra/http/refusal.js';
import { UserTies } from './user-ties.js';

/** Decides who may hand over an account: by password, email, link or second factor. */
@Injectable()
export class CredentialsService {
  constructor(
    private readonly access: AccessService,
    private readonly locks: AccessLocks,
    private readonly ties: UserTies,
  ) {}

  /** Also locks the user, so that they join no other hotel before the transaction ends. */
  async assertMayChange(actor: Locked<Actor>, userId: number): Promise<void> {
    await this.assertMayBeChangedBy(actor.access.person.id, userId, actor.access.hotel, actor.limits);
  }

  async assertMayBeChangedBy(
    changerId: number,
    userId: number,
    hotel: HotelFacts | null,
    limits = NO_LIMITS,
  ): Promise<void> {
    await this.locks.lockUser(userId);
    const authorize = await this.prepare(changerId, [userId], hotel, limits);
    authorize(userId);
  }

  async refusalFor({ access, limits }: Actor, userId: number): Promise<Refusal | null> {
    const authorize = await this.prepare(access.person.id, [userId], access.hotel, limits);
    return catchRefusal(() => authorize(userId));
  }

  /** `assertMayChange` for a batch, in a few statements: the refusals, by user id. */
  async lockAndCheck(actor: Locked<Actor>, userIds: number[]): Promise<Map<number, Refusal>> {
    await this.locks.lockUser(...userIds);
    return this.refusalsFor(actor, userIds);
  }

  /** `refusalFor` for a batch, by user id. */
  async refusalsFor({ access, limits }: Actor, userIds: number[]): Promise<Map<number, Refusal>> {
    const authorize = await this.prepare(access.person.id, userIds, access.hotel, limits);
    const refusals = new Map<number, Refusal>();
    for (const userId of userIds) {
      const refusal = catchRefusal(() => authorize(userId));
      if (refusal) refusals.set(userId, refusal);
    }
    return refusals;
  }

  /** Reads all that the rule needs, from every hotel, and returns it ready to run for any of these users. */
  private async prepare(
    changerId: number,
    userIds: number[],
    hotel: HotelFacts | null,
    limits: LoginLimits,
  ): Promise<(userId: number) => void> {
    const users = await this.ties.withHotels([changerId, ...userIds]);
    const changer = found(users.get(changerId), 'user').person;
    const access = this.access.resolveWithin(changer, hotel, limits);
    const targets = new Map(userIds.map((id) => [id, found(users.get(id), 'user')]));
    return (userId) => {
      const { person, hotels } = found(targets.get(userId), 'user');
      // A user who works nowhere is head office's to look after.
      if (person.jobs.length === 0) assertAllowed(access, { permissions: ['user.manage'] });
      authorizeCredentials(
        access,
        person,
        hotels.map((each) => this.access.resolveWithin(changer, each, limits)),
      );
    };
  }
}
