import { Injectable } from '@nestjs/common';
import type { Locked } from '../access/authority.service.js';
import { isPlatformUser, type Person } from '../access/facts/facts.js';
import { FactsReader } from '../access/facts/facts-reader.js';
import { judgeCredentials } from '../access/rules/judge-credentials.js';
import { AuditService } from '../audit/audit.service.js';
import { loginKey } from '../auth/accounts/login-key.js';
import { Database } from '../database/database.js';
import { searchText } from '../database/search-text.js';
import { found, refusalOf } from '../http/api-error.js';
import { CredentialsService } from '../staff/credentials/credentials.service.js';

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
    private readonly audit: AuditService,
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
        : refusalOf(() => judgeCredentials(access, person, [access]));
      if (refusal) refusals.set(person.id, refusal);
    }
    return refusals;
  }

  /** `AccountsService.setEmail` for many. The caller has judged the changes, and checked that the addresses are free. */
  async store(actor: Locked, changes: EmailChange[]): Promise<void> {
    if (changes.length === 0) return;
    const userIds = changes.map(({ userId }) => userId);
    const people = await this.wholePeople(userIds);
    const rows = changes.map(({ userId, email }) => {
      const person = found(people.get(userId), 'user');
      this.audit.recordForUser(actor, person, {
        action: 'email.change',
        before: { email: person.email },
        after: { email },
      });
      return { id: userId, email, key: email && loginKey(email), search: searchText(person.username, email) };
    });
    await this.db.client.$executeRaw`
      UPDATE users SET email = change.email, email_key = change.key, search_text = change.search, confirmed_email_key = NULL
      FROM json_to_recordset(${JSON.stringify(rows)}::json) AS change(id int, email text, key text, search text)
      WHERE users.id = change.id AND users.id = ANY(${userIds}::int[])`;
    await this.db.client.mailToken.deleteMany({ where: { userId: { in: userIds } } });
  }

  private wholePeople(userIds: number[]): Promise<Map<number, Person>> {
    return this.db.acrossHotels(() => this.facts.people(userIds));
  }
}
