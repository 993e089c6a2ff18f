import { Injectable } from '@nestjs/common';
import type { TerminalFacts } from '../../access/actor.js';
import { Prisma, type Session } from '../../generated/prisma/client.js';
import { Database } from '../../infra/database/database.js';
import { type ClientAddress, isSameNetwork } from '../../infra/http/client-address.js';
import { type Page, Paging } from '../../infra/http/paging.js';
import { firstGeneration } from './lifetimes.js';

export interface Activity {
  hiredAt: number;
  lastActiveAt: number | null;
}

const live = (): Prisma.SessionWhereInput => ({ endedAt: null, expiresAt: { gt: new Date() } });

const LAST_ACTIVE = Prisma.sql`
  greatest(u.last_login_at, u.last_used_at, (SELECT max(last_seen_at) FROM sessions WHERE user_id = u.id))`;

/** The rows of logins. A login belongs to its user, whichever hotel it was opened for, so these work across hotels. */
@Injectable()
export class SessionStore {
  constructor(private readonly db: Database) {}

  create(data: Prisma.SessionCreateManyInput): Promise<Session> {
    return this.db.acrossHotels(() => this.db.client.session.create({ data: { ...data, ...firstGeneration() } }));
  }

  find(where: Prisma.SessionWhereUniqueInput): Promise<Session | null> {
    return this.db.acrossHotels(() => this.db.client.session.findUnique({ where }));
  }

  findLive(where: Prisma.SessionWhereInput): Promise<Session[]> {
    return this.db.acrossHotels(() => this.db.client.session.findMany({ where: { ...where, ...live() } }));
  }

  /** Changes a live login under its lock. `change` gives null to leave it as it is. Null if it has ended. */
  update(id: number, change: (session: Session) => Prisma.SessionUpdateInput | null): Promise<Session | null> {
    return this.db.acrossHotels(async () => {
      await this.db.lockRows('sessions', [id]);
      const session = await this.db.client.session.findFirst({ where: { id, ...live() } });
      const data = session && change(session);
      return data ? this.db.client.session.update({ where: { id }, data }) : session;
    });
  }

  /** Newest first. */
  listLive(userId: number, paging: Paging): Promise<Page<Session & { app: { name: string } | null }>> {
    const where = { userId, ...live(), OR: [{ parentId: null }, { parent: live() }] };
    const include = { app: { select: { name: true } } };
    return this.db.acrossHotels(() =>
      paging.load(
        (window) => this.db.client.session.findMany({ where, include, orderBy: { id: 'desc' }, ...window }),
        () => this.db.client.session.count({ where }),
      ),
    );
  }

  /** Returns how many were live. */
  async end(where: Prisma.SessionWhereInput): Promise<number> {
    const query = { where: { ...where, ...live() }, data: { endedAt: new Date() } };
    return (await this.db.acrossHotels(() => this.db.client.session.updateMany(query))).count;
  }

  /** An app's login does not count: its address may be that of the app's server. */
  async hasSignedInFrom(userId: number, address: ClientAddress): Promise<boolean> {
    const where = { userId, appId: null };
    const stored = await this.db.acrossHotels(() => this.db.client.session.groupBy({ by: ['ip'], where }));
    return stored.some(({ ip }) => isSameNetwork(ip, address));
  }

  /** Stores when logins were last used. It waits for no lock, and gives the ids of those that were being changed. */
  async noteSeen(uses: ReadonlyMap<number, Date>): Promise<Set<number>> {
    const [ids, times] = [[...uses.keys()], [...uses.values()].map((at) => at.toISOString())];
    const busy = await this.db.acrossHotels(
      () => this.db.client.$queryRaw<{ id: number }[]>`
        WITH free AS (SELECT id FROM sessions WHERE id = ANY(${ids}::int[]) FOR NO KEY UPDATE SKIP LOCKED),
        noted AS (
          UPDATE sessions s SET last_seen_at = used.at
          FROM unnest(${ids}::int[], ${times}::text[]::timestamptz[]) AS used (id, at)
          WHERE s.id = used.id AND used.id IN (SELECT id FROM free) AND s.last_seen_at < used.at)
        SELECT id FROM sessions WHERE id = ANY(${ids}::int[]) EXCEPT SELECT id FROM free`,
    );
    return new Set(busy.map(({ id }) => id));
  }

  /**
   * Gives the login's terminal, or null if it has locked or been revoked. One statement tests and restarts the idle time,
   * on the database's clock, so that all instances agree.
   */
  async checkAtTerminal(
    id: number,
    { countsAsUse, atMostSeconds = null }: { countsAsUse: boolean; atMostSeconds?: number | null },
  ): Promise<TerminalFacts | null> {
    const [terminal] = await this.db.acrossHotels(
      () => this.db.client.$queryRaw<TerminalFacts[]>`
        UPDATE sessions s SET last_seen_at = CASE WHEN ${countsAsUse} THEN now() ELSE s.last_seen_at END
        FROM terminals t
        WHERE s.id = ${id} AND t.id = coalesce(s.terminal_id, s.at_terminal_id) AND t.revoked_at IS NULL
          AND s.last_seen_at > now() - make_interval(secs => least(t.idle_seconds, ${atMostSeconds}::int))
        RETURNING t.id, t.hotel_id AS "hotelId", t.name, t.idle_seconds AS "idleSeconds",
          (extract(epoch FROM s.last_seen_at) + least(t.idle_seconds, ${atMostSeconds}::int))::float8 * 1000 AS "locksAt"`,
    );
    return terminal ?? null;
  }

  /** False if the terminal is revoked. The row's lock puts this in line with other switches, and with revoking. */
  async noteSwitch(terminalId: number): Promise<boolean> {
    const query = { where: { id: terminalId, revokedAt: null }, data: { lastUsedAt: new Date() } };
    return (await this.db.acrossHotels(() => this.db.client.terminal.updateMany(query))).count > 0;
  }

  async endAtTerminal({ id, hotelId }: Pick<TerminalFacts, 'id' | 'hotelId'>): Promise<void> {
    await this.end({ OR: [{ hotelId, terminalId: id }, { atTerminalId: id }] });
  }

  /** Ends a user's, or a terminal's, logins by password that have locked. */
  async endLocked({ userId = 0, terminalId = 0 }: { userId?: number; terminalId?: number }): Promise<void> {
    await this.db.acrossHotels(
      () => this.db.client.$executeRaw`
        UPDATE sessions s SET ended_at = now() FROM terminals t
        WHERE t.id = s.at_terminal_id AND (s.user_id = ${userId} OR s.at_terminal_id = ${terminalId})
          AND s.ended_at IS NULL AND s.last_seen_at <= now() - make_interval(secs => t.idle_seconds)`,
    );
  }

  /** When each of a hotel's staff was last active, by user id. A login can be in use for weeks after its sign-in. */
  async activityIn(hotelId: number): Promise<Map<number, Activity>> {
    const rows = await this.db.acrossHotels(
      () => this.db.client.$queryRaw<{ user_id: number; hired_at: Date; last_active_at: Date | null }[]>`
        SELECT s.user_id, s.created_at AS hired_at,
          ${LAST_ACTIVE} AS last_active_at
        FROM staff s JOIN users u ON u.id = s.user_id WHERE s.hotel_id = ${hotelId}`,
    );
    return new Map(
      rows.map((row) => [
        row.user_id,
        { hiredAt: row.hired_at.getTime(), lastActiveAt: row.last_active_at?.getTime() ?? null },
      ]),
    );
  }

  /** When each of a hotel's staff, or of these users, was last active, hired or let back in, by user id. */
  async quietSince({
    hotelId = 0,
    userIds = [],
  }: {
    hotelId?: number;
    userIds?: number[];
  }): Promise<Map<number, number>> {
    const rows = await this.db.acrossHotels(
      () => this.db.client.$queryRaw<{ id: number; since: Date }[]>`
        SELECT u.id, greatest(${LAST_ACTIVE}, u.reopened_at, let_in.at) AS since
        FROM users u JOIN (
          SELECT user_id, greatest(created_at, reopened_at) AS at FROM staff WHERE hotel_id = ${hotelId}
          UNION ALL SELECT id, created_at FROM users WHERE id = ANY(${userIds}::int[])
        ) let_in ON let_in.user_id = u.id`,
    );
    return new Map(rows.map(({ id, since }) => [id, since.getTime()]));
  }

  async deleteExpiredBefore(time: Date): Promise<void> {
    await this.db.acrossHotels(() => this.db.client.session.deleteMany({ where: { expiresAt: { lt: time } } }));
  }
}
