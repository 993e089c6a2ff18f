import pg from 'pg';
import { HISTORY_TABLE } from '../../infra/database/migrate.js';

export interface Table {
  name: string;
  columns: string[];
}

export interface Sequence {
  name: string;
  value: string;
}

export function qualified(name: string): string {
  return `public.${pg.escapeIdentifier(name)}`;
}

export function columnList(table: Table): string {
  return table.columns.map(pg.escapeIdentifier).join(', ');
}

/** Asks the database itself, so that a table added later is covered without anyone remembering. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class t JOIN pg_attribute ON attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> $1
       AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = t.oid AND deptype = 'e')
     GROUP BY relname ORDER BY relname`,
    [HISTORY_TABLE],
  );
  return rows;
}

/** Those that have been used. Sequences ignore snapshots, so a value read later is never behind a copied id. */
export async function listSequences(client: pg.Client): Promise<Sequence[]> {
  const { rows } = await client.query<Sequence>(`
    SELECT sequencename AS name, last_value::text AS value
    FROM pg_sequences WHERE schemaname = 'public' AND last_value IS NOT NULL`);
  return rows;
}

/**
 * Statements that lift what stands in the way of loading rows as they were, and those that put it back. All of it is
 * open to a plain owner, and the foreign keys are checked as they return.
 */
export async function listRestraints(client: pg.Client): Promise<{ lift: string; reinstate: string }[]> {
  const { rows } = await client.query<{ lift: string; reinstate: string }>(`
    WITH tables AS (SELECT oid, relforcerowsecurity FROM pg_class WHERE relnamespace = 'public'::regnamespace)
    SELECT 1 AS turn,
      format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(c.oid)) AS reinstate
    FROM pg_constraint c JOIN tables ON tables.oid = conrelid WHERE contype = 'f'
    UNION ALL SELECT 2,
      format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
      format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass, CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
    FROM pg_trigger JOIN tables ON tables.oid = tgrelid WHERE NOT tgisinternal AND tgenabled IN ('O', 'A')
    UNION ALL SELECT 3,
      format('ALTER TABLE %s NO FORCE ROW LEVEL SECURITY', oid::regclass),
      format('ALTER TABLE %s FORCE ROW LEVEL SECURITY', oid::regclass)
    FROM tables WHERE relforcerowsecurity
    ORDER BY turn`);
  return rows;
}
