import { randomBytes } from 'node:crypto';
import pg from 'pg';

export interface TestDatabase {
  name: string;
  /** For DATABASE_URL: the owner's login, which is the superuser's unless `owner` was asked for. */
  url: string;
  /** What every instance on this database must share. */
  secrets: { JWT_SECRET: string; KEYRACK_DATA_KEYS: string; KEYRACK_ADMIN_PASSWORD: string };
  /** Runs as the database superuser, and gives the rows. */
  sql(text: string, values?: unknown[]): Promise<any[]>;
}

interface DatabaseOptions {
  /** Not migrated. */
  empty?: boolean;
  /** Owned by a new login that is no superuser and has these attributes, such as 'CREATEROLE' or ''. Not migrated. */
  owner?: string;
  /** More for CREATE DATABASE. */
  clauses?: string;
}

const random = (bytes: number) => randomBytes(bytes).toString('hex');

export async function query(url: string, text: string, values?: unknown[]): Promise<any[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    const results = await client.query(text, values);
    return [results].flat().at(-1)!.rows;
  } finally {
    await client.end();
  }
}

/** A database of its own on the suite's PostgreSQL, which goes when the suite ends. */
export async function createDatabase({ empty, owner, clauses = '' }: DatabaseOptions = {}): Promise<TestDatabase> {
  const template = new URL(process.env.TEST_TEMPLATE_URL!);
  const superuserUrl = (database: string) => new URL(`/${database}${template.search}`, template).href;
  const name = `test_${random(6)}`;
  const url = new URL(superuserUrl(name));

  if (owner !== undefined) {
    Object.assign(url, { username: `${name}_owner`, password: random(16) });
    await query(superuserUrl('postgres'), `CREATE ROLE ${url.username} LOGIN ${owner} PASSWORD '${url.password}'`);
  }
  const source = empty || owner !== undefined ? 'template0' : template.pathname.slice(1);
  await query(superuserUrl('postgres'), `CREATE DATABASE ${name} OWNER ${url.username} TEMPLATE ${source} ${clauses}`);

  return {
    name,
    url: url.href,
    secrets: { JWT_SECRET: random(24), KEYRACK_DATA_KEYS: `1:${random(24)}`, KEYRACK_ADMIN_PASSWORD: random(12) },
    sql: (text, values) => query(superuserUrl(name), text, values),
  };
}
