import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { MailPurpose, User } from '../../generated/prisma/client.js';
import { Config } from '../../infra/config/config.js';
import { hashToken, randomToken } from '../../infra/crypto/data-keys.js';
import { Database } from '../../infra/database/database.js';
import { invalidField } from '../../infra/http/api-error.js';
import type { MailedLink } from './messages.js';

const LINKS: Record<MailPurpose, { page: string; minutes: number }> = {
  reset_password: { page: 'reset-password', minutes: 30 },
  confirm_email: { page: 'confirm-email', minutes: 60 },
};

/** The one-time links that go out by mail. Use it in a transaction. */
@Injectable()
export class MailLinksService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly locks: AccessLocks,
  ) {}

  /** It ends the user's earlier link of the same purpose. */
  async issue(purpose: MailPurpose, userId: number, emailKey: string): Promise<MailedLink> {
    const { page, minutes } = LINKS[purpose];
    const token = randomToken();
    const update = { tokenHash: hashToken(token), emailKey, expiresAt: new Date(Date.now() + minutes * 60_000) };
    await this.db.client.mailToken.upsert({
      where: { userId_purpose: { userId, purpose } },
      create: { userId, purpose, ...update },
      update,
    });
    // In the fragment, the token reaches no server's log and no Referer header.
    return { url: `${this.config.publicUrl}/dashboard/${page}#token=${token}`, minutes };
  }

  /** Throws a 400 unless the link still works. */
  async holderOf(purpose: MailPurpose, token: string): Promise<User> {
    const link = await this.db.client.mailToken.findFirst({
      where: { purpose, tokenHash: hashToken(token), expiresAt: { gt: new Date() } },
      include: { user: true },
    });
    if (!link?.user.isActive || link.user.emailKey !== link.emailKey)
      throw invalidField('token', 'This link is used, replaced or out of date. Ask for a new one.', 'invalid_link');
    return link.user;
  }

  /** Uses the link up, and leaves its holder locked. */
  async redeem(purpose: MailPurpose, token: string): Promise<User> {
    await this.locks.lockUser((await this.holderOf(purpose, token)).id);
    const user = await this.holderOf(purpose, token);
    await this.db.client.mailToken.deleteMany({ where: { userId: user.id, purpose } });
    return user;
  }
}
