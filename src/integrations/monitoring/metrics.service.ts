import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyInstance } from 'fastify';
import type { Registry } from 'prom-client';
import { Config } from '../../infra/config/config.js';
import { Pools } from '../../infra/database/pools.js';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.25, 1, 5];

@Injectable()
export class MetricsService implements OnModuleInit {
  private registry?: Registry;

  constructor(
    private readonly config: Config,
    private readonly pools: Pools,
    private readonly host: HttpAdapterHost<FastifyAdapter>,
  ) {}

  /** Where nobody can read the metrics, nothing is loaded or measured. */
  async onModuleInit(): Promise<void> {
    const server = this.host.httpAdapter?.getInstance<FastifyInstance>();
    if (!this.config.metricsToken || !server) return;
    const { collectDefaultMetrics, Gauge, Histogram, Registry } = await import('prom-client');
    this.registry = new Registry();
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });

    const pool = this.pools.main;
    new Gauge({
      name: 'keyrack_database_connections',
      help: 'Connections of the main pool that are busy or idle, and requests waiting for one.',
      labelNames: ['state'],
      registers,
      collect(): void {
        this.set({ state: 'busy' }, pool.totalCount - pool.idleCount);
        this.set({ state: 'idle' }, pool.idleCount);
        this.set({ state: 'waiting' }, pool.waitingCount);
      },
    });

    const durations = new Histogram({
      name: 'keyrack_http_request_duration_seconds',
      help: 'Time to answer a request.',
      labelNames: ['method', 'route', 'status'],
      buckets: SECONDS,
      registers,
    });
    // The label is the route's pattern, so it names no hotel or person and callers cannot multiply its values.
    server.addHook('onResponse', ({ method, routeOptions }, reply, done) => {
      durations.observe(
        { method, route: routeOptions.url ?? 'none', status: reply.statusCode },
        reply.elapsedTime / 1000,
      );
      done();
    });
  }

  async read(): Promise<string> {
    return (await this.registry?.metrics()) ?? '';
  }
}
