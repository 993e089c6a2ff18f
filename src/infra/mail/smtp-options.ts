import { type ConnectionUrlOptions, parseConnectionUrl } from 'nodemailer/lib/shared';
import wellKnown from 'nodemailer/lib/well-known';
import { isLoopback } from '../config/loopback.js';

export const CLEARTEXT_OPTION = 'allowCleartextPassword';

/** nodemailer would wait minutes for a silent server. */
const TIMEOUTS = { connectionTimeout: 15_000, greetingTimeout: 15_000, socketTimeout: 15_000 };
/** nodemailer takes any word for true, even "no" and "False", and passes over a name in another case. */
const TLS_SWITCHES = ['requireTLS', 'ignoreTLS', 'opportunisticTLS', CLEARTEXT_OPTION];
/** These print whole mails with their links, pass over TLS, swallow mail or leave connections open. */
const IGNORED = ['logger', 'debug', 'transactionLog', 'secured', 'url', 'jsonTransport', 'streamTransport', 'pool'];

export interface SmtpSettings {
  options: ConnectionUrlOptions;
  /** The options in the URL that have no effect. */
  ignored: string[];
  /** What becomes of the password on a connection that is not encrypted. */
  password: 'none' | 'stays_on_this_machine' | 'needs_tls' | 'may_go_in_clear';
}

export function readSmtpUrl(smtpUrl: string): SmtpSettings {
  const given = parseConnectionUrl(smtpUrl);
  const options: ConnectionUrlOptions = {
    ...TIMEOUTS,
    ...Object.fromEntries(Object.entries(given).filter(([name]) => !IGNORED.includes(name))),
    // A named service replaces the host and the port.
    ...((given.service && wellKnown(given.service)) as ConnectionUrlOptions),
    service: undefined,
  };
  for (const name of TLS_SWITCHES) {
    const written = Object.keys(options).find((key) => key.toLowerCase() === name.toLowerCase());
    if (written) options[name] = /^(true|1|yes|on)$/i.test(String(options[written]));
  }
  const password = fateOfPassword(options);
  if (password === 'needs_tls') options.requireTLS = true;
  return { options, ignored: IGNORED.filter((name) => given[name]), password };
}

function fateOfPassword(options: ConnectionUrlOptions): SmtpSettings['password'] {
  if (!options.auth) return 'none';
  if (options.secure || options.requireTLS) return 'needs_tls';
  if (isLoopback(options.host ?? '') && !options.proxy) return 'stays_on_this_machine';
  return options[CLEARTEXT_OPTION] || options.ignoreTLS ? 'may_go_in_clear' : 'needs_tls';
}
