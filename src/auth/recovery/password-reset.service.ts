import { setImmediate as nextTurn } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { Origin } from '../../access/actor.js';
import { AuditService } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { ApiError, invalidField } from '../../infra/http/api-error.js';
import type { Done } from '../../infra/http/responses.js';
import { Log } from '../../infra/logging/logger.js';
import { Mailer, type Message } from '../../infra/mail/mailer.js';
import { AccountsService } from '../../users/accounts.service.js';
import type { LinkRedemption } from '../../users/links/password-links.dto.js';
import { loginKey } from '../../users/login-key.js';
import { PasswordHasher } from '../../users/password-hasher.js';
import { ThrottleService } from '../throttle/throttle.service.js';
import { MailLinksService } from './mail-links.service.js';
import { resetMessage } from './messages.js';
import type { ResetAvailability, ResetRequest } from './recovery.dto.js';

const REQUESTS_PER_ADDRESS = 30;
const MAILS_PER_ACCOUNT = 3;

@Injectable()
export class PasswordResetService implements BeforeApplicationShutdown {
  private readonly underWay = new Set<Promise<void>>();

  constructor(
    private readonly db: Database,
    private readonly locks: AccessLocks,
    private readonly links: MailLinksService,
    private readonly mailer: Mailer,
    private readonly accounts: AccountsService,
    private readonly hasher: PasswordHasher,
    private readonly throttle: ThrottleService,
    private readonly audit: AuditService,
    private readonly log: Log,
  ) {}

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
    const sending = nextTurn()
      .then(() => this.sendLink(from, name))
      .catch((err: unknown) => {
        const level = err instanceof ApiError ? 'debug' : 'error';
        this.log.pino[level]({ err, request_id: from.requestId }, 'a reset mail was not sent');
      })
      .finally(() => this.underWay.delete(sending));
    this.underWay.add(sending);
    return {
      available: true,
      detail: 'If that account has a confirmed email, a link is on its way. If none comes, ask your admin for one.',
    };
  }

  /** It signs nobody in, so the second factor is still asked for. */
  async reset(from: Origin, { token, new_password }: LinkRedemption): Promise<Done> {
    await this.db.outsideHotels(() => this.links.holderOf('reset_password', token));
    const hash = await this.hasher.hash(new_password);
    await this.db.outsideHotels(async () => {
      const { id: userId, username } = await this.links.redeem('reset_password', token);
      const change = { hash, mustChange: false, action: 'password.reset', keepConfirmedEmail: true } as const;
      await this.accounts.setPassword({ ...from, userId, username }, userId, change);
    });
    return { detail: 'Your password is set, and all your logins have ended. Sign in with it.' };
  }

  async beforeApplicationShutdown(): Promise<void> {
    await Promise.all(this.underWay);
  }

  private async sendLink(from: Origin, name: string): Promise<void> {
    const user = await this.db.outsideHotels(() => this.accounts.findByName(name));
    if (!user?.confirmedEmailKey) return;
    await this.throttle.rateLimit(`reset-mail:${user.id}`, MAILS_PER_ACCOUNT);
    const mail = await this.db.outsideHotels(() => this.prepareMail(from, user.id));
    if (mail) await this.mailer.send(mail.address, mail.message);
  }

  /** Under the user's lock, so that no link outlives a change of password or email that it raced with. */
  private async prepareMail(from: Origin, userId: number): Promise<{ address: string; message: Message } | null> {
    await this.locks.lockUser(userId);
    const person = await this.accounts.wholePerson(userId);
    if (!person.isActive || !person.email || !person.emailIsConfirmed) return null;
    const link = await this.links.issue('reset_password', userId, loginKey(person.email));
    this.audit.recordForUser(from, person, { action: 'password.reset_request' });
    return { address: person.email, message: resetMessage(person.username, link) };
  }
}
