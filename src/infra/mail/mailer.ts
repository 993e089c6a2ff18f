import { Injectable } from '@nestjs/common';
import nodemailer from 'nodemailer';
import { Config } from '../config/config.js';

export interface Message {
  subject: string;
  text: string;
}

const TIMEOUTS = ['connectionTimeout', 'greetingTimeout', 'socketTimeout'];
const TIMEOUT_MS = 15_000;

/** nodemailer would wait minutes for a silent server. It reads its options from the URL, where the operator's win. */
function withTimeouts(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  for (const name of TIMEOUTS) if (!url.searchParams.has(name)) url.searchParams.set(name, String(TIMEOUT_MS));
  return url.href;
}

@Injectable()
export class Mailer {
  constructor(private readonly config: Config) {}

  get isAvailable(): boolean {
    return this.config.smtpUrl !== undefined;
  }

  async send(address: string, { subject, text }: Message): Promise<void> {
    const { smtpUrl, mailFrom } = this.config;
    if (smtpUrl === undefined) throw new Error('SMTP_URL is not set.');
    await nodemailer.createTransport(withTimeouts(smtpUrl)).sendMail({
      from: mailFrom,
      // As an object it is one recipient; a string would be parsed as a list.
      to: { name: '', address },
      subject,
      text,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
  }
}
