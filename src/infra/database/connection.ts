/** A migrated database, ready to serve from. An abstract class, so that it also serves as the injection token. */
export abstract class Connection {
  abstract readonly url: string;
  /** The role that each transaction switches to, or null where the login itself is bound by row-level security. */
  abstract readonly appRole: string | null;
}

/** The connections that an instance opens beyond KEYRACK_DB_POOL_SIZE. */
export const QUICK_POOL_SIZE = 2;
