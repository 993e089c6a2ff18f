import { createHash } from 'node:crypto';

const MOST_PREPARED = 500;
/** Its text differs from call to call: a list of values. */
const ONE_OFF = /IN \(\$\d+,|\), ?\(\$/;

const names = new Map<string, string>();

/** Named after its text, so that where a pooler mixes up two instances' statements, neither runs the other's. */
const nameOf = (sql: string): string => createHash('sha256').update(sql).digest('base64url').slice(0, 20);

/** PostgreSQL plans a named statement once for each connection, and keeps it for as long, so their number is bounded. */
export function statementName({ sql }: { sql: string }): string {
  if (!names.has(sql) && names.size < MOST_PREPARED && sql.includes('$1') && !ONE_OFF.test(sql))
    names.set(sql, nameOf(sql));
  return names.get(sql) ?? '';
}
