// These pass by the client extension, so their conditions and row-level security confine them.
import type { AuditEntry, Prisma } from '../../generated/prisma/client.js';
import type { Window } from '../../infra/http/paging.js';
import { type Sample, WORDING } from './entry-search.js';

type Client = Prisma.TransactionClient;

export async function findEntries(
  client: Client,
  where: Prisma.Sql,
  order: Prisma.Sql,
  { skip, take }: Window,
): Promise<AuditEntry[]> {
  const rows = await client.$queryRaw<{ id: number }[]>`
    SELECT e.id FROM audit_entries e WHERE ${where} ORDER BY ${order} LIMIT ${take} OFFSET ${skip}`;
  const entries = await client.auditEntry.findMany({ where: { id: { in: rows.map(({ id }) => id) } } });
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  return rows.flatMap(({ id }) => byId.get(id) ?? []);
}

export async function countEntries(client: Client, where: Prisma.Sql, limit: number | null): Promise<number> {
  const [row] = await client.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int AS count FROM (SELECT FROM audit_entries e WHERE ${where} LIMIT ${limit}) AS matching`;
  return row?.count ?? 0;
}

/** One entry of each wording, oldest first. */
export function sampleEntries(client: Client, where: Prisma.Sql): Promise<Sample[]> {
  return client.$queryRaw<Sample[]>`
    SELECT ${WORDING} AS wording, min(e.id) AS id FROM audit_entries e WHERE ${where} GROUP BY 1 ORDER BY 2`;
}
