import { Injectable } from '@nestjs/common';
import type { Actor, Origin } from '../../access/actor.js';
import { AuditService } from '../../audit/audit.service.js';
import { Database } from '../../infra/database/database.js';
import { ApiError, conflict, invalidField } from '../../infra/http/api-error.js';
import type { Done } from '../../infra/http/responses.js';
import { Mailer } from '../../infra/mail/mailer.js';
import { Outbox } from '../../infra/outbox/outbox.js';
import { AccountsService } from '../../users/accounts.service.js';
import { PasswordHasher } from '../../users/password-hasher.js';
import { ThrottleService } from '../throttle/throttle.service.js';
import { MailLinksService } from './mail-links.service.js';
import type { EmailConfirmation } from './recovery.dto.js';

const MAILS_PER_ACCOUNT = 5;
const WRONG_PASSWORDS = 5;

@Injectable()
export class EmailConfirmationService {
  constructor(
    private readonly db: Database,
    private readonly links: MailLinksService,
    private readonly mailer: Mailer,
    private readonly accounts: AccountsService,
    private readonly hasher: PasswordHasher,
    private readonly throttle: ThrottleService,
    private readonly audit: AuditService,
    private readonly outbox: Outbox,
  ) {}

  async request({ access }: Actor): Promise<Done> {
    const { id, username, email, emailIsConfirmed } = access.person;
    if (!this.mailer.isAvailable) throw conflict('mail_unavailable', 'This installation is not set up to send mail.');
    if (!email) throw conflict('no_email', 'Add an email to your profile first.');
    if (emailIsConfirmed) throw conflict('already_confirmed', 'Your email is already confirmed.');
    await this.throttle.rateLimit(`confirmation-mail:${id}`, MAILS_PER_ACCOUNT);
    const mail = await this.db.outsideHotels(() => this.links.issue('confirm_email', { id, username }, email));
    const outcome = await this.outbox.deliverNow(mail);
    if (outcome === 'given_up') {
      throw new ApiError(
        503,
        'mail_failed',
        'The mail server did not take the message. Check the address, or try later.',
      );
    }
    return {
      detail:
        outcome === 'delivered'
          ? `A link is on its way to ${email}.`
          : `The mail server has not taken the link for ${email} yet. Keyrack keeps trying for an hour.`,
    };
  }

  /** It takes the mailbox and the password together: an admin may have put an address of their own on the account. */
  async confirm(from: Origin, { token, password }: EmailConfirmation): Promise<Done> {
    const { id, passwordHash } = await this.db.outsideHotels(() => this.links.holderOf('confirm_email', token));
    const limit = { key: `confirm-email:${id}`, failures: WRONG_PASSWORDS };
    if (!(await this.throttle.attempt([limit], async () => (await this.hasher.verify(password, passwordHash)) || null)))
      throw invalidField('password', "That is not this account's password.", 'invalid_password');
    await this.db.outsideHotels(async () => {
      // A new password ends the link, so this also fails if the one just checked has been replaced.
      const { username, email, emailKey } = await this.links.redeem('confirm_email', token);
      await this.db.client.user.update({ where: { id }, data: { confirmedEmailKey: emailKey } });
      this.audit.recordForUser({ ...from, userId: id, username }, await this.accounts.wholePerson(id), {
        action: 'email.confirm',
        after: { email },
      });
    });
    return { detail: 'Your email is confirmed, and can now be used to reset your password.' };
  }
}
