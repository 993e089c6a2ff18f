import { Injectable } from '@nestjs/common';
import type { Locked } from '../../access/access-locks.js';
import { isPlatformUser, type Person } from '../../access/facts/facts.js';
import { FactsReader } from '../../access/facts/facts-reader.js';
import { authorizeCredentials } from '../../access/rules/credentials.js';
import { Database } from '../../infra/database/database.js';
import { found, refusalOf } from '../../infra/http/api-error.js';
import { AccountsService } from '../../users/accounts.service.js';
import { CredentialsService } from '../../users/credentials.service.js';

export interface EmailChange {
  userId: number;
  email: string | null;
}

/** Changes a batch of emails with a few statements, where one at a time would take a dozen for each person. */
@Injectable()
export class EmailChangesService {
  constructor(
    private readonly db: Database,
    private readonly facts: FactsReader,
    private readonly credentials: CredentialsService,
    private readonly accounts: AccountsService,
  ) {}

  /** Why the actor may not, by user id. Also locks the users, so that they join no other hotel meanwhile. */
  async refusals(actor: Locked, userIds: number[]): Promise<Map<number, string>> {
    const { access } = actor;
    await this.db.client.$executeRaw`SELECT FROM users WHERE id = ANY(${userIds}::int[]) ORDER BY id FOR NO KEY UPDATE`;
    const people = await this.wholePeople(userIds);
    const applications = await this.db.acrossHotels(() =>
      this.db.client.registration.findMany({ where: { userId: { in: userIds } }, select: { userId: true } }),
    );
    const applicants = new Set(applications.map(({ userId }) => userId));
    const refusals = new Map<number, string>();
    for (const person of people.values()) {
      const hasOtherTies = person.jobs.length > 1 || isPlatformUser(person) || applicants.has(person.id);
      const refusal = hasOtherTies
        ? await this.credentials.refusalFor(actor, person.id)
        : refusalOf(() => authorizeCredentials(access, person, [access]));
      if (refusal) refusals.set(person.id, refusal);
    }
    return refusals;
  }

  /** The caller has judged the changes, and checked that the addresses are free. */
  async store(actor: Locked, changes: EmailChange[]): Promise<void> {
    if (changes.length === 0) return;
    const people = await this.wholePeople(changes.map(({ userId }) => userId));
    await this.accounts.setEmails(
      actor,
      changes.map(({ userId, email }) => ({ person: found(people.get(userId), 'user'), email })),
    );
  }

  private wholePeople(userIds: number[]): Promise<Map<number, Person>> {
    return this.db.acrossHotels(() => this.facts.people(userIds));
  }
}
