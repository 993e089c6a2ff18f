import { Injectable } from '@nestjs/common';
import { DateTime } from 'luxon';
import type { HotelFacts, Person } from '../../access/facts/facts.js';
import { Mailer, type Message } from '../../infra/mail/mailer.js';
import { Outbox } from '../../infra/outbox/outbox.js';
import type { IssuedLink } from '../../users/links/password-links.dto.js';
import { PasswordLinksService } from '../../users/links/password-links.service.js';

const INVITATION_MAIL = 'invitation';

/** As it waits in the outbox. Later releases must go on reading it. */
interface InvitationMail {
  token: string;
  address: string;
  username: string;
  hotelName: string;
  timezone: string;
  expiresAt: string;
}

/** The subject is fixed and names are quoted, so that nothing a user wrote becomes a header or a sentence of ours. */
function invitationMessage({ username, hotelName, timezone, expiresAt }: InvitationMail, url: string): Message {
  const until = DateTime.fromISO(expiresAt, { zone: timezone, locale: 'en' }).toFormat("d MMMM yyyy 'at' HH:mm");
  return {
    subject: 'Choose your Keyrack password',
    text: [
      `The hotel ${JSON.stringify(hotelName)} has a staff account for you. To choose your password, open:`,
      url,
      `Then sign in as ${JSON.stringify(username)}.`,
      `The link works once, until ${until} (${timezone}). If the account is not yours, ignore this mail.`,
    ].join('\n\n'),
  };
}

@Injectable()
export class InvitationMailService {
  constructor(
    private readonly links: PasswordLinksService,
    private readonly mailer: Mailer,
    private readonly outbox: Outbox,
  ) {
    if (mailer.isAvailable)
      outbox.handle<InvitationMail>(INVITATION_MAIL, (mail, signal) => this.deliver(mail, signal));
  }

  get isAvailable(): boolean {
    return this.mailer.isAvailable;
  }

  /** In the link's transaction. Gives the address, or null if no mail can go. */
  async queue(hotel: HotelFacts, person: Person, { token, expires_at }: IssuedLink): Promise<string | null> {
    const { email: address, username, hasPassword, emailIsConfirmed } = person;
    // As with a reset, an account that is in use is not handed to an address that nobody has confirmed.
    if (!this.isAvailable || !address || (hasPassword && !emailIsConfirmed)) return null;
    const mail: InvitationMail = {
      token,
      address,
      username,
      hotelName: hotel.name,
      timezone: hotel.timezone,
      expiresAt: expires_at,
    };
    await this.outbox.add(INVITATION_MAIL, mail, new Date(expires_at));
    return address;
  }

  private async deliver(mail: InvitationMail, signal: AbortSignal): Promise<void> {
    if (!(await this.links.works(mail.token))) return;
    await this.mailer.send(mail.address, invitationMessage(mail, this.links.urlOf(mail.token)), signal);
  }
}
