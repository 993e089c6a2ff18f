import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Actor } from '../../access/actor.js';
import { VersionReader } from '../../access/facts/version-reader.js';
import type { RoutePolicy } from '../../access/routes/route-policy.js';
import { batchesOf } from '../../infra/database/batches.js';
import { Pools } from '../../infra/database/pools.js';
import { unavailable } from '../../infra/http/api-error.js';
import { EventStream } from '../../infra/http/event-stream.js';
import { defineRefusal } from '../../infra/http/refusal.js';
import { Log } from '../../infra/logging/logger.js';
import { assertAdmitted } from '../guard/assert-admitted.js';
import { CallerService } from '../guard/caller.service.js';
import type { Claims } from '../tokens/token-issuer.js';
import { AccessStream } from './access-stream.js';

const LOOK_EVERY_MS = 400;
const STREAMS_PER_USER = 10;

const tooManyStreams = defineRefusal({
  code: 'too_many_streams',
  status: 429,
  params: { limit: 'integer' },
  sentence: ({ limit }) => `You have ${limit} pages open that follow your access. Close one.`,
});

function* keysOf(streams: AccessStream[]): Generator<string> {
  for (const { keys } of streams) yield* keys;
}

/**
 * The open streams of this instance. One query reads the versions for them all: a pooler in transaction mode passes on
 * no notifications, and triggers move the versions whoever makes the change.
 */
@Injectable()
export class AccessStreamsService implements BeforeApplicationShutdown {
  private readonly byUser = new Map<number, Set<AccessStream>>();
  /** Its own, so that no request's versions wait behind these. */
  private readonly versions: VersionReader;
  private watching?: Promise<void>;
  private isStopping = false;

  constructor(
    pools: Pools,
    private readonly callers: CallerService,
    private readonly log: Log,
  ) {
    this.versions = new VersionReader(pools);
  }

  /** `policy` is the route's, which the caller must go on meeting. */
  open(reply: FastifyReply, actor: Actor, claims: Claims, policy: RoutePolicy): void {
    if (this.isStopping) throw unavailable('The server is stopping. Try again shortly.');
    const own = this.byUser.get(claims.userId) ?? new Set();
    if (own.size >= STREAMS_PER_USER) throw tooManyStreams({ limit: STREAMS_PER_USER });

    const identify = async (): Promise<Actor> => {
      const caller = await this.callers.identify(reply.request, { ...claims, followsLogin: true }, policy);
      assertAdmitted(caller, policy);
      return caller;
    };
    const events = new EventStream(reply, () => {
      own.delete(stream);
      if (own.size === 0) this.byUser.delete(claims.userId);
    });
    const stream = new AccessStream(events, identify, claims.expiresAt);
    this.byUser.set(claims.userId, own.add(stream));
    stream.show(actor);
    this.watching ??= this.watch();
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.isStopping = true;
    for (const stream of this.streams()) stream.close();
    await this.watching;
  }

  private streams(): AccessStream[] {
    const streams: AccessStream[] = [];
    for (const own of this.byUser.values()) streams.push(...own);
    return streams;
  }

  private async watch(): Promise<void> {
    while (this.byUser.size > 0 && !this.isStopping) {
      await sleep(LOOK_EVERY_MS);
      const streams = this.streams();
      if (streams.length > 0) await this.update(streams).catch((err: unknown) => this.giveUp(streams, err));
    }
    this.watching = undefined;
  }

  private async update(streams: AccessStream[]): Promise<void> {
    const versions = await this.versions.read(keysOf(streams));
    const now = Date.now();
    const stale = streams.filter((stream) => stream.isStale(versions, now));
    for (const batch of batchesOf(stale)) {
      await Promise.all(batch.map((stream) => stream.update(versions)));
    }
  }

  /** An open stream says that nothing has changed, which nobody can now tell. */
  private giveUp(streams: AccessStream[], err: unknown): void {
    this.log.pino.warn({ err, streams: streams.length }, 'event streams were closed, since access could not be read');
    for (const stream of streams) stream.close();
  }
}
