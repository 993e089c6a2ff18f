// A short transaction's cost is its round trips and its planning. These two save most of what can be saved of each.
import type pg from 'pg';

const MOST_PREPARED = 500;
/** Its text differs from call to call: a list of values, or the settings that open a transaction. */
const ONE_OFF = /^SET |IN \(\$\d+,|\), ?\(\$/;

const names = new Map<string, string>();

/** PostgreSQL plans a named statement once for each connection, and keeps it for as long, so their number is bounded. */
export function statementName({ sql }: { sql: string }): string {
  if (!names.has(sql) && names.size < MOST_PREPARED && sql.includes('$1') && !ONE_OFF.test(sql))
    names.set(sql, `s${names.size}`);
  return names.get(sql) ?? '';
}

/** Holds Prisma's BEGIN back, and sends it with the statement that follows, which must have no parameters. */
export function mergeBegin(client: pg.PoolClient): void {
  const send = client.query.bind(client) as (query: pg.QueryConfig, values?: unknown[]) => Promise<unknown>;
  let owesBegin = false;
  const query = (config: pg.QueryConfig, values?: unknown[]): Promise<unknown> => {
    const text = owesBegin ? `BEGIN; ${config.text}` : config.text;
    owesBegin = text === 'BEGIN';
    return owesBegin ? Promise.resolve({ rowCount: 0 }) : send(text === config.text ? config : { text }, values);
  };
  Object.assign(client, { query });
}
