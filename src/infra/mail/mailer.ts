import { Inject, Injectable } from '@nestjs/common';
import nodemailer, { type NodemailerError, type Transporter } from 'nodemailer';
import { Config } from '../config/config.js';
import { messageOf } from '../config/system-error.js';
import { PermanentRefusal } from '../outbox/delivery.js';
import { CLEARTEXT_OPTION, readSmtpUrl, type SmtpSettings } from './smtp-options.js';

export interface Message {
  subject: string;
  text: string;
}

export const TLS_REMEDY = `Use smtps:// or a server with STARTTLS, or add ?${CLEARTEXT_OPTION}=true to SMTP_URL`;

/** Talks SMTP. The server's own mail goes through the outbox, whose handlers call this. */
@Injectable()
export class Mailer {
  constructor(@Inject(Config) private readonly config: Pick<Config, 'smtpUrl' | 'mailFrom'>) {}

  get isAvailable(): boolean {
    return this.config.smtpUrl !== undefined;
  }

  send(address: string, { subject, text }: Message, signal?: AbortSignal): Promise<void> {
    const mail = {
      from: this.config.mailFrom,
      // As an object it is one recipient; a string would be parsed as a list.
      to: { name: '', address },
      subject,
      text,
      headers: { 'Auto-Submitted': 'auto-generated' },
      signal,
    };
    return this.withTransport((transport) => transport.sendMail(mail));
  }

  /** Connects and signs in, and sends nothing. */
  verify(): Promise<void> {
    return this.withTransport((transport) => transport.verify());
  }

  private async withTransport(work: (transport: Transporter) => Promise<unknown>): Promise<void> {
    if (this.config.smtpUrl === undefined) throw new Error('SMTP_URL is not set.');
    const settings = readSmtpUrl(this.config.smtpUrl);
    try {
      await work(nodemailer.createTransport(settings.options));
    } catch (error) {
      throw explain(error as NodemailerError, settings);
    }
  }
}

function explain(error: NodemailerError, { options, password }: SmtpSettings): Error {
  // A server may quote what it refuses, link or password included.
  const said = messageOf(error)
    .replace(/[\w+/=-]{40,}/g, '…')
    .replace(/\s+/g, ' ');
  const hidden = options.auth?.pass ? formsOf(options.auth) : [];
  let message = hidden.reduce((text, secret) => text.replaceAll(secret, '…'), said);
  if (password === 'needs_tls' && error.command === 'STARTTLS')
    message += `. The password goes only over TLS. ${TLS_REMEDY}`;
  const isPermanent = (error.responseCode ?? 0) >= 500;
  return Object.assign(isPermanent ? new PermanentRefusal(message) : new Error(message), { code: error.code });
}

/** As typed, and as AUTH PLAIN and AUTH LOGIN send it. */
function formsOf({ user, pass }: { user: string; pass: string }): string[] {
  return [...[`\0${user}\0${pass}`, pass].map((text) => Buffer.from(text).toString('base64')), pass];
}
