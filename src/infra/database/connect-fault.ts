import { SetupError } from '../config/setup-error.js';
import { messageOf } from '../config/system-error.js';

/** Matched against the error's code and message together. The first that fits counts. */
const REMEDIES: [RegExp, string][] = [
  [
    /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|CERT_UNTRUSTED|CERT_SIGNATURE_FAILURE/,
    "add sslrootcert=<the file of the server's CA>, or set sslmode=no-verify to encrypt without checking who answers",
  ],
  [/ALTNAME_INVALID/, 'use the host name on the certificate, or set sslmode=verify-ca with sslrootcert'],
  [/CERT_(HAS_EXPIRED|NOT_YET_VALID|REVOKED)/, "renew the server's certificate, and check this machine's clock"],
  [/does not support SSL/, 'turn TLS on at the server, or set sslmode=disable, since no other sslmode goes without it'],
  [/client certificate|certificate authentication/, 'name a certificate for this user with sslcert and sslkey'],
  [/no encryption|SSL (off|required)|insecure/, 'add sslmode=verify-full, or admit this machine in pg_hba.conf'],
  [
    /ERR_(OSSL|SSL|TLS)|EPROTO|\b(TLS|SSL) connection/,
    "check the URL's ssl options and their files against the server's",
  ],
  [/pg_hba/, 'admit this machine and user in pg_hba.conf'],
  [/unsupported startup parameter/, 'remove options from the URL and unset PGOPTIONS, which the pooler refuses'],
  [/^28|password|SASL/, 'check the user and the password, in which special characters must be percent-encoded'],
  [/^3D000|no such database/, 'create the database, or correct its name in the URL'],
  [/^53300|no more connections/, "raise the server's limit on connections, or lower KEYRACK_DB_POOL_SIZE"],
  [/^(22023|42704|42601)/, 'correct options in the URL, or PGOPTIONS'],
  [/^42501/, 'let the login connect to this database, and remove any setting from options that it may not make'],
];

/** Why a connection could not be opened, and what to do about it. */
export function connectFault(error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  const text = `${String((error as { code?: unknown }).code)} ${messageOf(error)}`;
  return new SetupError(
    `Cannot connect to the database in DATABASE_URL (${messageOf(error)})`,
    REMEDIES.find(([pattern]) => pattern.test(text))?.[1] ??
      'check the host and the port, and that the server runs and can be reached from here',
  );
}
