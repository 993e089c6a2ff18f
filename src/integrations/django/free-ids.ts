import { Prisma } from '../../generated/prisma/client.js';
import type { Database } from '../../infra/database/database.js';
import type { DumpRecord } from './dump.js';
import type { Ledger } from './ledger.js';
import { type Kind, KINDS } from './report.js';
import type { Source } from './source.js';

const TABLES: Record<Kind, string> = {
  hotel: 'hotels',
  user: 'users',
  nav: 'navigation_items',
  department: 'departments',
  role: 'roles',
  staff: 'staff',
};

/** A longer one would leave the sequence too little room. */
const wantedId = ({ pk }: DumpRecord): number | undefined => (/^[1-9]\d{0,8}$/.test(pk ?? '') ? Number(pk) : undefined);

/** The dump's ids that no row has. */
export class FreeIds {
  private constructor(private readonly free: Map<Kind, Set<number>>) {}

  /** Moves each sequence past the dump's ids first, so that nothing else takes one, now or later. */
  static async reserve({ client }: Database, source: Source, ledger: Ledger): Promise<FreeIds> {
    const free = new Map<Kind, Set<number>>();
    for (const kind of KINDS) {
      const table = TABLES[kind];
      const wanted = source[kind].records.flatMap((record) => wantedId(record) ?? []);
      const highest = wanted.reduce((a, b) => Math.max(a, b), 0);
      await client.$executeRaw`
        SELECT setval(name, ${highest}::int) FROM CAST(pg_get_serial_sequence(${table}, 'id') AS regclass) AS name
        WHERE coalesce(pg_sequence_last_value(name), 0) < ${highest}::int`;
      const rows = await client.$queryRaw<{ id: number }[]>`
        SELECT id FROM ${Prisma.raw(table)} WHERE id = ANY(${wanted}::int[])`;
      // An id that the ledger names stays taken when its row is deleted, or the ledger would point at a stranger.
      const taken = new Set([...rows.map(({ id }) => id), ...ledger.idsOf(kind)]);
      free.set(kind, new Set(wanted.filter((id) => !taken.has(id))));
    }
    return new FreeIds(free);
  }

  /** The record's own id, the first time that it is asked for. Undefined leaves it to the sequence. */
  take(kind: Kind, record: DumpRecord): number | undefined {
    const id = wantedId(record);
    return id !== undefined && this.free.get(kind)?.delete(id) ? id : undefined;
  }
}
