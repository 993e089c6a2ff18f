// Mail is plain text with a fixed subject, so nothing that a user wrote can become markup or a header.
import type { Message } from '../../infra/mail/mailer.js';

export interface MailedLink {
  url: string;
  minutes: number;
}

/** Quoted and on one line, so that a name cannot pass for a sentence of ours. */
const quoted = (username: string): string => JSON.stringify(username);

export function resetMessage(username: string, { url, minutes }: MailedLink): Message {
  return {
    subject: 'Reset your Keyrack password',
    text: [
      `Someone asked to reset the password of the Keyrack account ${quoted(username)}. To choose a new one, open:`,
      url,
      `The link works once, for ${minutes} minutes. If you did not ask, ignore this mail: your password stays as it is.`,
    ].join('\n\n'),
  };
}

export function confirmationMessage(username: string, { url, minutes }: MailedLink): Message {
  return {
    subject: 'Confirm your email for Keyrack',
    text: [
      `To let this address reset the password of the Keyrack account ${quoted(username)}, open:`,
      url,
      `The link works once, for ${minutes} minutes. If the account is not yours, ignore this mail.`,
    ].join('\n\n'),
  };
}
