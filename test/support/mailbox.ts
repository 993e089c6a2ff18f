import { EventEmitter, once } from 'node:events';
import type { AddressInfo } from 'node:net';
// @ts-expect-error It ships no types.
import { simpleParser } from 'mailparser';
// @ts-expect-error It ships no types.
import { SMTPServer } from 'smtp-server';

export interface Mail {
  recipients: string[];
  subject: string;
  text: string;
  html: string | false;
  link: string;
  token: string;
}

/** For a `gate`: answers with this SMTP code, and quotes the mail as a spam filter may. */
export const refuseWith = (responseCode: number) => (text: string) =>
  Promise.reject(Object.assign(new Error(`Not taken: ${/http\S+/.exec(text)}`), { responseCode }));

/** A real SMTP server on loopback that keeps what it is sent. */
export class Mailbox {
  /** While set, it takes no mail until this settles, and refuses the mail if it rejects. */
  gate?: (text: string) => Promise<void>;
  private readonly unread: Mail[] = [];
  private readonly arrivals = new EventEmitter();
  private readonly smtp;

  /** `options` are smtp-server's. */
  constructor(options: object = {}) {
    this.smtp = new SMTPServer({
      disabledCommands: ['STARTTLS', 'AUTH'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onData: (stream: unknown, session: any, done: (error?: unknown) => void) =>
        void this.receive(stream, session.envelope.rcptTo).then(() => done(), done),
      ...options,
    });
    // A sender that is killed resets its connection.
    this.smtp.on('error', () => undefined);
  }

  /** Gives the SMTP_URL. */
  async open(): Promise<string> {
    const server = this.smtp.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return `smtp://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  close(): Promise<void> {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  unreadBy(address: string): Mail[] {
    return this.unread.filter(({ recipients }) => recipients.includes(address));
  }

  /** Waits for the next mail to an address. */
  async next(address: string): Promise<Mail> {
    while (this.unreadBy(address).length === 0) await once(this.arrivals, 'mail');
    return this.unread.splice(this.unread.indexOf(this.unreadBy(address)[0]!), 1)[0]!;
  }

  private async receive(stream: unknown, recipients: { address: string }[]): Promise<void> {
    const { subject, text, html } = await simpleParser(stream);
    await this.gate?.(text);
    const [link = '', token = ''] = /^http\S+#token=(\S+)$/m.exec(text) ?? [];
    this.unread.push({
      recipients: recipients.map(({ address }) => address),
      subject,
      text,
      html,
      link,
      token,
    });
    this.arrivals.emit('mail');
  }
}
