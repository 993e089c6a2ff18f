import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { Origin } from '../../access/actor.js';
import { reliesOnPasskey } from '../../access/rules/passkeys.js';
import { hasNoUseForPassword } from '../../access/rules/sso-required.js';
import { AuditService } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { ApiError, invalidField } from '../../infra/http/api-error.js';
import type { Done } from '../../infra/http/responses.js';
import { Log } from '../../infra/logging/logger.js';
import { Mailer } from '../../infra/mail/mailer.js';
import { Outbox } from '../../infra/outbox/outbox.js';
import { AccountsService } from '../../users/accounts.service.js';
import type { LinkRedemption } from '../../users/links/password-links.dto.js';
import { PasswordPolicyService } from '../../users/passwords/password-policy.service.js';
import { UserTies } from '../../users/user-ties.js';
import { ThrottleService } from '../throttle/throttle.service.js';
import { MailLinksService } from './mail-links.service.js';
import type { ResetAvailability, ResetRequest } from './recovery.dto.js';

const REQUESTS_PER_ADDRESS = 30;
const MAILS_PER_ACCOUNT = 3;
const RESET_REQUEST = 'reset_request';
const REQUEST_LASTS_MS = 30 * 60_000;

/** As it waits in the outbox, so that a crash after the answer does not lose it. */
interface QueuedRequest {
  from: Origin;
  name: string;
}

@Injectable()
export class PasswordResetService {
  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly links: MailLinksService,
    private readonly mailer: Mailer,
    private readonly accounts: AccountsService,
    private readonly passwords: PasswordPolicyService,
    private readonly throttle: ThrottleService,
    private readonly audit: AuditService,
    private readonly log: Log,
    private readonly outbox: Outbox,
    private readonly ties: UserTies,
  ) {
    if (mailer.isAvailable) outbox.handle<QueuedRequest>(RESET_REQUEST, (request) => this.sendLink(request));
  }

  availability(): ResetAvailability {
    return this.mailer.isAvailable
      ? { available: true, detail: 'Enter your username or email to get a reset link.' }
      : { available: false, detail: 'This installation sends no mail. Ask your admin for a set-password link.' };
  }

  /** The account is looked up only after answering, so neither the answer nor its timing depends on it. */
  async request(from: Origin, { username, email }: ResetRequest): Promise<ResetAvailability> {
    const name = username ?? email;
    if (name === undefined) throw invalidField('username', 'Send the username or the email of the account.');
    if (!this.mailer.isAvailable) return this.availability();
    await this.throttle.rateLimit(`reset-request:${from.addressKey}`, REQUESTS_PER_ADDRESS);
    const queued: QueuedRequest = { from, name };
    const expiresAt = new Date(Date.now() + REQUEST_LASTS_MS);
    void this.outbox.deliverNow(await this.db.outsideHotels(() => this.outbox.add(RESET_REQUEST, queued, expiresAt)));
    return {
      available: true,
      detail: 'If that account has a confirmed email, a link is on its way. If none comes, ask your admin for one.',
    };
  }

  /** It signs nobody in, so the second factor is still asked for. */
  async reset(from: Origin, { token, new_password }: LinkRedemption): Promise<Done> {
    const holder = await this.db.outsideHotels(() => this.links.holderOf('reset_password', token));
    const password = await this.passwords.prepare('new_password', new_password, { userId: holder.id });
    await this.db.outsideHotels(async () => {
      const { id: userId, username } = await this.links.redeem('reset_password', token);
      const change = { password, mustChange: false, action: 'password.reset', keepConfirmedEmail: true } as const;
      const { person, hotels } = await this.ties.accountOf(userId);
      // Otherwise a phished mailbox would be enough to replace a required passkey.
      const keepPasskeys = !person.mustChangePassword && reliesOnPasskey(person, hotels);
      await this.accounts.setPassword({ ...from, userId, username }, userId, { ...change, keepPasskeys });
    });
    return { detail: 'Your password is set, and all your logins have ended. Sign in with it.' };
  }

  private async sendLink({ from, name }: QueuedRequest): Promise<void> {
    const user = await this.db.outsideHotels(() => this.accounts.findByName(name));
    if (!user?.confirmedEmailKey) return;
    try {
      await this.throttle.rateLimit(`reset-mail:${user.id}`, MAILS_PER_ACCOUNT);
      const mail = await this.db.outsideHotels(() => this.queueMail(from, user.id));
      if (mail) void this.outbox.deliverNow(mail);
    } catch (err) {
      if (!(err instanceof ApiError) || err.status >= 500) throw err;
      this.log.pino.debug({ err, request_id: from.requestId }, 'a reset mail was not sent');
    }
  }

  /** Under the user's lock, so that no link outlives a change of password or email that it raced with. */
  private async queueMail(from: Origin, userId: number): Promise<string | null> {
    await this.locks.lockUser(userId);
    const { person, hotels } = await this.ties.accountOf(userId);
    if (!person.isActive || !person.email || !person.emailIsConfirmed) return null;
    if (hasNoUseForPassword(person, hotels)) return null;
    this.audit.recordForUser(from, person, { action: 'password.reset_request' });
    return this.links.issue('reset_password', person, person.email);
  }
}
