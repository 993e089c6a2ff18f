import { Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { type Actor, type Origin, originOf } from '../access/actor.js';
import { decide } from '../access/decide.js';
import { jobIn } from '../access/facts/facts.js';
import { Database } from '../infra/database/database.js';
import type { ApiError } from '../infra/http/api-error.js';
import { readAddress } from '../infra/http/client-address.js';
import { RefusalListener } from '../infra/http/error.filter.js';
import type { NamedRight } from '../infra/http/refusal.js';
import { Log } from '../infra/logging/logger.js';
import { AuditService, type AuditEvent } from './audit.service.js';
import { inChain } from './chain-scope.js';

const WINDOW_MS = 5 * 60_000;
const RULE_REFUSALS = new Set(['self_lockout', 'last_admin']);

interface Run {
  repeats: number;
  report: (repeats?: number) => Promise<void>;
}

/** An outsider's attempt goes into their own hotel's trail: the hotel they tried has no business knowing them. */
function trailOf({ access, workplaces }: Actor): number | null {
  return jobIn(access.person, access.hotel)?.hotelId ?? workplaces[0]?.id ?? null;
}

/** Asking what a change would do is no attempt at it. Whom the guard turns away is refused whatever they asked. */
function isPreview({ actor, method, query }: FastifyRequest): boolean {
  const asksForOne = /^(true|1)$/i.test(String((query as { dry_run?: string } | undefined)?.dry_run));
  if (!asksForOne || method === 'GET' || method === 'HEAD' || !actor?.requirement) return false;
  return decide(actor.access, actor.requirement).allowed;
}

/** The first of a kind is reported at once. Its repeats are counted, and reported as one when five minutes are up. */
@Injectable()
export class RefusalsService extends RefusalListener implements BeforeApplicationShutdown {
  private readonly closing = new Set<Promise<void>>();
  private readonly runs = new LRUCache<string, Run>({
    max: 10_000,
    ttl: WINDOW_MS,
    ttlAutopurge: true,
    dispose: ({ repeats, report }): void => {
      if (repeats === 0) return;
      const reporting = report(repeats).finally(() => this.closing.delete(reporting));
      this.closing.add(reporting);
    },
  });

  constructor(
    private readonly db: Database,
    private readonly audit: AuditService,
    private readonly log: Log,
  ) {
    super();
  }

  async refused(request: FastifyRequest, error: ApiError): Promise<void> {
    const { status, code } = error;
    const { actor, method, routeOptions, id, params } = request;
    const { ip } = readAddress(request.ip);
    const refusal = { method, route: routeOptions.url, error_code: code };
    const key = `${actor?.userId} ${method} ${refusal.route} ${code}`;
    if (actor && (status === 403 || RULE_REFUSALS.has(code)) && !isPreview(request)) {
      // One route, `/auth/check`, stands for all the routes of the hotel's own apps.
      const right = (error.refusal?.params.right as NamedRight | undefined)?.name;
      await this.record(key, actor, {
        action: 'request.refuse',
        hotelId: trailOf(actor),
        after: { ...refusal, params, right },
      });
    } else if (status === 401 || status === 429 || (status === 403 && !actor)) {
      await this.merge(key, (repeats) =>
        Promise.resolve(this.log.pino.warn({ ...refusal, request_id: id, ip, repeats }, 'refused')),
      );
    }
  }

  /** Records a failed attempt in a transaction of its own. Those with one key, trail and terminal are merged. */
  record(key: string, from: Origin, event: AuditEvent): Promise<void> {
    const origin = originOf(from);
    const { userId, ip, requestId, terminalName } = origin;
    return this.merge(`${key} ${event.hotelId} ${terminalName}`, async (repeats) => {
      const after = { ...event.after, repeats };
      this.log.pino.warn({ action: event.action, ...after, user_id: userId, request_id: requestId, ip }, 'refused');
      await this.db.detached(() => this.writeUnlessErased(origin, { ...event, after }));
    });
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.runs.clear();
    await Promise.all(this.closing);
  }

  /** Repeats are written minutes late, and must not bring back the name of someone who was erased meanwhile. */
  private writeUnlessErased(origin: Origin, event: AuditEvent): Promise<void> {
    const { hotelId = null, target } = event;
    return inChain(this.db, hotelId, async () => {
      await this.db.lock('audit_chain', hotelId ?? 0);
      const idOf = (type: string): number => (target?.type === type && target.id) || 0;
      const staff = await this.db.client.staff.findFirst({ where: { id: idOf('staff') }, select: { userId: true } });
      const ids = [origin.userId ?? 0, idOf('user'), staff?.userId ?? 0];
      const erased = await this.db.client.user.count({ where: { id: { in: ids }, erasedAt: { not: null } } });
      if (erased === 0) this.audit.record(origin, event);
    });
  }

  private async merge(key: string, write: (repeats?: number) => Promise<void>): Promise<void> {
    const run = this.runs.get(key);
    if (run) {
      run.repeats += 1;
      return;
    }
    // The caller is refused whether or not that can be written down.
    const report = (repeats?: number): Promise<void> =>
      write(repeats).catch((err: unknown) => this.log.pino.error({ err }, 'a refusal could not be recorded'));
    this.runs.set(key, { repeats: 0, report });
    await report();
  }
}
