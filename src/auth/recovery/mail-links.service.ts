import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { MailPurpose, MailToken, User } from '../../generated/prisma/client.js';
import { Config } from '../../infra/config/config.js';
import { hashToken, randomToken } from '../../infra/crypto/data-keys.js';
import { Database } from '../../infra/database/database.js';
import { invalidField } from '../../infra/http/api-error.js';
import { Mailer, type Message } from '../../infra/mail/mailer.js';
import { Outbox } from '../../infra/outbox/outbox.js';
import { loginKey } from '../../users/login-key.js';
import { confirmationMessage, type MailedLink, resetMessage } from './messages.js';

interface LinkKind {
  page: string;
  minutes: number;
  compose: (username: string, link: MailedLink) => Message;
}

const LINKS: Record<MailPurpose, LinkKind> = {
  reset_password: { page: 'reset-password', minutes: 30, compose: resetMessage },
  confirm_email: { page: 'confirm-email', minutes: 60, compose: confirmationMessage },
};

const LINK_MAIL = 'mail_link';

/** As it waits in the outbox. Later releases must go on reading it. */
interface LinkMail {
  purpose: MailPurpose;
  token: string;
  username: string;
  address: string;
}

/** The one-time links that go out by mail. Use it in a transaction. */
@Injectable()
export class MailLinksService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly outbox: Outbox,
    private readonly mailer: Mailer,
  ) {
    if (mailer.isAvailable) outbox.handle<LinkMail>(LINK_MAIL, (mail, signal) => this.deliver(mail, signal));
  }

  /** Makes a link and puts its mail in the outbox. Gives the id of that message. */
  async issue(purpose: MailPurpose, user: Pick<User, 'id' | 'username'>, address: string): Promise<string> {
    const { id: userId, username } = user;
    const token = randomToken();
    const expiresAt = new Date(Date.now() + LINKS[purpose].minutes * 60_000);
    const { mailToken } = this.db.client;
    await mailToken.deleteMany({ where: { userId, expiresAt: { lte: new Date() } } });
    await mailToken.create({
      data: { userId, purpose, tokenHash: hashToken(token), emailKey: loginKey(address), expiresAt },
    });
    return this.outbox.add(LINK_MAIL, { purpose, token, username, address } satisfies LinkMail, expiresAt);
  }

  /** Throws a 400 unless the link still works. */
  async holderOf(purpose: MailPurpose, token: string): Promise<User> {
    const link = await this.findLive(purpose, token);
    if (!link)
      throw invalidField('token', 'This link is used, replaced or out of date. Ask for a new one.', 'invalid_link');
    return link.user;
  }

  /** Uses the link up, with any others of its purpose, and leaves its holder locked. */
  async redeem(purpose: MailPurpose, token: string): Promise<User> {
    await this.locks.lockUser((await this.holderOf(purpose, token)).id);
    const user = await this.holderOf(purpose, token);
    await this.db.client.mailToken.deleteMany({ where: { userId: user.id, purpose } });
    return user;
  }

  private async findLive(purpose: MailPurpose, token: string): Promise<(MailToken & { user: User }) | null> {
    const link = await this.db.client.mailToken.findFirst({
      where: { purpose, tokenHash: hashToken(token), expiresAt: { gt: new Date() } },
      include: { user: true },
    });
    return link?.user.isActive && link.user.emailKey === link.emailKey ? link : null;
  }

  /** Earlier links end only once the mail server has taken the new one. */
  private async deliver({ purpose, token, username, address }: LinkMail, signal: AbortSignal): Promise<void> {
    const link = await this.db.outsideHotels(() => this.findLive(purpose, token));
    if (!link) return;
    const { page, compose } = LINKS[purpose];
    const { userId, expiresAt } = link;
    // In the fragment, the token reaches no server's log and no Referer header.
    const url = `${this.config.publicUrl}/dashboard/${page}#token=${token}`;
    const minutes = Math.ceil((expiresAt.getTime() - Date.now()) / 60_000);
    await this.mailer.send(address, compose(username, { url, minutes }), signal);
    await this.db.outsideHotels(() =>
      this.db.client.mailToken.deleteMany({ where: { userId, purpose, expiresAt: { lt: expiresAt } } }),
    );
  }
}
