import { Injectable } from '@nestjs/common';
import type { User } from '../generated/prisma/client.js';
import { batchesOf } from '../infra/database/batches.js';
import { Database } from '../infra/database/database.js';
import { withoutInvisibles } from '../infra/text/invisibles.js';
import { likenessOf } from '../infra/text/likeness.js';
import { loginKey } from './login-key.js';
import { type HeldName, NameOwners } from './name-owners.js';

type Named = Pick<User, 'id' | 'username' | 'email'>;

const NAMES = { id: true, username: true, email: true } as const;

const held = (userId: number, name: string): HeldName => ({ userId, key: loginKey(name), likeness: likenessOf(name) });
const namesOf = ({ id, username, email }: Named): HeldName[] =>
  (email ? [username, email] : [username]).map((name) => held(id, name));
const hasPastedEmail = ({ email }: Named): boolean => !!email && email !== withoutInvisibles(email);

/**
 * Keeps `login_names`. A trigger writes a row for each username and email, with its likeness if it is plain ASCII.
 * Any other likeness is null until it is stored here, which an older instance does not do.
 */
@Injectable()
export class LoginNamesService {
  constructor(private readonly db: Database) {}

  async ownersOf(names: readonly string[]): Promise<NameOwners> {
    const rows: HeldName[] = [];
    const pending = new Set<number>();
    for await (const batch of this.db.batchesGivingWay(names)) {
      const likenesses = batch.map(likenessOf);
      const found = await this.db.client.$queryRaw<{ key: string; likeness: string | null; userId: number }[]>`
        SELECT key, likeness, user_id AS "userId" FROM login_names
        WHERE key = ANY(${[...batch.map(loginKey), ...likenesses]}::text[])
          OR likeness = ANY(${likenesses}::text[]) OR likeness IS NULL`;
      for (const { key, likeness, userId } of found) {
        rows.push({ key, likeness: likeness ?? key, userId });
        if (likeness === null) pending.add(userId);
      }
    }
    for (const ids of batchesOf([...pending])) rows.push(...(await this.read(ids)).flatMap(namesOf));
    return new NameOwners(rows);
  }

  async ownerOf(name: string): Promise<number | undefined> {
    return (await this.ownersOf([name])).ownerOf(name);
  }

  /** Call it after writing a username or an email. */
  async storeLikenesses(users: readonly Named[]): Promise<void> {
    for (const batch of batchesOf(users.flatMap(namesOf))) {
      await this.db.client.$executeRaw`
        UPDATE login_names AS stored SET likeness = given.likeness
        FROM unnest(${batch.map(({ key }) => key)}::text[], ${batch.map(({ likeness }) => likeness)}::text[])
          AS given (key, likeness)
        WHERE stored.key = given.key AND stored.likeness IS NULL`;
    }
  }

  /** Takes a new name's likeness as a key too, so that of two look-alikes written at once, one fails as a duplicate. */
  async claim(names: readonly { userId: number; name: string }[]): Promise<void> {
    const claims = names.map(({ userId, name }) => held(userId, name)).filter(({ key, likeness }) => key !== likeness);
    for (const batch of batchesOf(claims)) {
      await this.db.client.$executeRaw`
        INSERT INTO login_names (key, likeness, user_id)
        SELECT DISTINCT likeness, likeness, user_id
        FROM unnest(${batch.map(({ likeness }) => likeness)}::text[], ${batch.map(({ userId }) => userId)}::int[])
          AS given (likeness, user_id)
        WHERE NOT EXISTS (SELECT FROM login_names WHERE key = given.likeness AND user_id = given.user_id)`;
    }
  }

  /** Stores the likenesses that are missing. Each batch is a transaction, and other instances may be doing the same. */
  async catchUp(): Promise<void> {
    const pending = await this.db.outsideHotels(
      () => this.db.client.$queryRaw<{ id: number }[]>`
        SELECT DISTINCT user_id AS id FROM login_names WHERE likeness IS NULL ORDER BY id`,
    );
    const pasted: number[] = [];
    await this.inLockedBatches(
      pending.map(({ id }) => id),
      async (users) => {
        pasted.push(...users.filter(hasPastedEmail).map(({ id }) => id));
        await this.storeLikenesses(users.filter((user) => !hasPastedEmail(user)));
      },
    );
    // These come last, when their look-alikes can be found by the index.
    await this.inLockedBatches(pasted, async (users) => {
      await this.cleanEmails(users.filter(hasPastedEmail));
      await this.storeLikenesses(await this.read(users.map(({ id }) => id)));
    });
  }

  /** Mail does not reach an address with an invisible character. It stays only where it tells two accounts apart. */
  private async cleanEmails(users: readonly Named[]): Promise<void> {
    const { client } = this.db;
    const wanted = users.map(({ id, email }) => ({ id, stored: email ?? '', email: withoutInvisibles(email ?? '') }));
    const owners = await this.ownersOf(wanted.map(({ email }) => email));
    for (const { id, stored, email } of wanted.filter((each) => owners.isFree(each.email, each.id))) {
      const [before, emailKey] = [loginKey(stored), loginKey(email)];
      await client.user.update({ where: { id }, data: { email, emailKey } });
      await client.user.updateMany({ where: { id, confirmedEmailKey: before }, data: { confirmedEmailKey: emailKey } });
      await client.mailToken.updateMany({ where: { userId: id, emailKey: before }, data: { emailKey } });
    }
  }

  private async inLockedBatches(userIds: number[], work: (users: Named[]) => Promise<void>): Promise<void> {
    for (const ids of batchesOf(userIds)) {
      await this.db.outsideHotels(async () => {
        await this.db.lockRows('users', ids);
        await work(await this.read(ids));
      });
    }
  }

  private read(ids: number[]): Promise<Named[]> {
    return this.db.client.user.findMany({ where: { id: { in: ids } }, select: NAMES });
  }
}
