import type { Finding } from '../../infra/config/finding.js';
import type { Settings } from '../../infra/config/settings.js';
import { hasCode, messageOf } from '../../infra/config/system-error.js';
import { Mailer, TLS_REMEDY } from '../../infra/mail/mailer.js';
import { readSmtpUrl, type SmtpSettings } from '../../infra/mail/smtp-options.js';
import { findingsOf } from './findings.js';

const { ok, warning, fault } = findingsOf('Mail');

const TEST_MAIL = { subject: 'Keyrack can send mail', text: 'This is the test mail of `keyrack doctor`.' };

/** It sends a mail only to a `recipient`, and then past the outbox, so that the answer is known at once. */
export async function checkMail(settings: Settings, recipient?: string): Promise<Finding[]> {
  if (!settings.smtpUrl) {
    if (recipient) return [fault('No test mail can go without a mail server.', 'Set SMTP_URL.')];
    return [ok('SMTP_URL is not set, so admins hand out set-password links in place of reset mail.')];
  }
  const smtp = readSmtpUrl(settings.smtpUrl);
  const mailer = new Mailer(settings);
  const server = `The mail server at ${smtp.options.host}`;
  const outcome = await (recipient ? mailer.send(recipient, TEST_MAIL) : mailer.verify()).then(
    () => ok(recipient ? `${server} took a test mail for ${recipient}.` : `${server} is ready. No mail was sent.`),
    (error: unknown) =>
      fault(`${server} failed: ${messageOf(error).replace(`. ${TLS_REMEDY}`, '')}.`, remedyFor(error)),
  );
  return [outcome, ...weakPoints(smtp, settings)];
}

function remedyFor(error: unknown): string {
  const message = messageOf(error);
  if (message.includes(TLS_REMEDY)) return `${TLS_REMEDY}.`;
  if (hasCode(error, 'EAUTH'))
    return 'Correct the user and password in SMTP_URL, with special characters percent-encoded.';
  if (hasCode(error, 'EENVELOPE', 'EMESSAGE'))
    return 'Check the recipient, and that this login may send as KEYRACK_MAIL_FROM.';
  if (/certificate/i.test(message))
    return "Use the name on the server's certificate, or name its authority in NODE_EXTRA_CA_CERTS.";
  if (/wrong version|greeting/i.test(message)) return 'Use smtps:// for port 465, and smtp:// for ports 587 and 25.';
  return 'Check the host and port in SMTP_URL, and that this machine may connect to them.';
}

function weakPoints({ options, ignored, password }: SmtpSettings, { mailFrom }: Settings): Finding[] {
  return [
    password === 'may_go_in_clear' &&
      warning('SMTP_URL lets its password cross the network in clear.', 'Use a server with TLS, and drop that option.'),
    options.tls?.rejectUnauthorized === false &&
      warning('SMTP_URL accepts any certificate.', 'Drop tls.rejectUnauthorized, and use NODE_EXTRA_CA_CERTS.'),
    ignored.length > 0 && warning(`SMTP_URL has options that are ignored: ${ignored.join(', ')}.`, 'Remove them.'),
    /@localhost>?$/.test(mailFrom) &&
      warning(`Many servers refuse mail from ${mailFrom}.`, 'Set KEYRACK_MAIL_FROM to an address at your own domain.'),
  ].filter((finding) => finding !== false);
}
