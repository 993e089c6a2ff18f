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
/** Several statements give the last one's. */
const rowsOf = (results: pg.QueryResult) => [results].flat().at(-1)!.rows;

export async function query(url: string, text: string, values?: unknown[]): Promise<any[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return rowsOf(await client.query(text, values));
  } finally {
    await client.end();
  }
}

function superuserUrl(database: string): string {
  const template = new URL(process.env.TEST_TEMPLATE_URL!);
  return new URL(`/${database}${template.search}`, template).href;
}

/** On a connection that is closed before it returns. */
export const asSuperuser = (text: string, database = 'postgres') => query(superuserUrl(database), text);

/** Connecting costs many times what a query does, so connections are kept for a moment, and wiped after each use. */
export function sqlOn(database: string): TestDatabase['sql'] {
  const pool = new pg.Pool({
    connectionString: superuserUrl(database),
    idleTimeoutMillis: 2000,
    allowExitOnIdle: true,
  });
  pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  return async (text, values) => {
    const client = await pool.connect();
    try {
      return rowsOf(await client.query(text, values));
    } finally {
      await client.query('DISCARD ALL').then(() => client.release(), client.release);
    }
  };
}

/** A database of its own on the suite's PostgreSQL, which goes when the suite ends. */
export async function createDatabase({ empty, owner, clauses = '' }: DatabaseOptions = {}): Promise<TestDatabase> {
  const template = new URL(process.env.TEST_TEMPLATE_URL!);
  const name = `test_${random(6)}`;
  const url = new URL(superuserUrl(name));

  if (owner !== undefined) {
    Object.assign(url, { username: `${name}_owner`, password: random(16) });
    await asSuperuser(`CREATE ROLE ${url.username} LOGIN ${owner} PASSWORD '${url.password}'`);
  }
  const source = empty || owner !== undefined ? 'template0' : template.pathname.slice(1);
  await asSuperuser(`CREATE DATABASE ${name} OWNER ${url.username} TEMPLATE ${source} ${clauses}`);

  return {
    name,
    url: url.href,
    secrets: { JWT_SECRET: random(24), KEYRACK_DATA_KEYS: `1:${random(24)}`, KEYRACK_ADMIN_PASSWORD: random(12) },
    sql: sqlOn(name),
  };
}
