import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { anonymousOrigin } from '../../../../access/actor.js';
import { FactsCache } from '../../../../access/facts/facts-cache.js';
import type { SsoConnection, SsoPurpose } from '../../../../generated/prisma/client.js';
import { Config } from '../../../../infra/config/config.js';
import { DataKeys, hashToken, randomToken } from '../../../../infra/crypto/data-keys.js';
import { Database } from '../../../../infra/database/database.js';
import { found } from '../../../../infra/http/api-error.js';
import { hotelChoiceOf, hotelSelectorsOf, listOf, namedHotel } from '../../../guard/request-hotel.js';
import { ThrottleService } from '../../../throttle/throttle.service.js';
import { answerInvalid, identityIn, showsSignInSince } from '../provider/presets.js';
import { CALLBACK_PATH, ProviderClient, SECRET_PURPOSE } from '../provider/provider-client.js';
import { SsoFailures } from '../sso-failures.js';
import type { Departure, StartQuery } from '../sso.dto.js';
import { checksFrom, flowSecretOf, keepFlowSecret } from './flow-cookie.js';
import { type Flow, flowOver, FlowStore, type ProvenFlow } from './flow-store.js';

const AT_PROVIDER_MS = 15 * 60_000;
const TO_FINISH_MS = 5 * 60_000;
/** A whole shift may sign in from behind one router. */
const STARTS_PER_ADDRESS = 1000;
const FORWARDED = 'keyrack_forwarded';

interface Errand extends StartQuery {
  purpose: SsoPurpose;
  loginId?: number | null;
}

interface Arrival extends Departure {
  /** Left out where the answer is only passed on to a hotel's own host. */
  flow?: ProvenFlow;
}

/** Sends a browser to a provider, and takes it back. No database connection is held while the provider is asked. */
@Injectable()
export class RedirectsService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly cache: FactsCache,
    private readonly keys: DataKeys,
    private readonly flows: FlowStore,
    private readonly provider: ProviderClient,
    private readonly throttle: ThrottleService,
    private readonly failures: SsoFailures,
  ) {}

  /** Throws a 404 unless it is switched on. */
  async connection(where: { slug: string } | { id: number }): Promise<SsoConnection> {
    const query = { where: { ...where, isActive: true } };
    const connection = await this.db.outsideHotels(() => this.db.client.ssoConnection.findFirst(query));
    return found(connection, 'single sign-on connection, or it is switched off');
  }

  async depart(reply: FastifyReply, connection: SsoConnection, errand: Errand): Promise<Departure> {
    const { request } = reply;
    await this.throttle.rateLimit(`sso-start:${anonymousOrigin(request).addressKey}`, STARTS_PER_ADDRESS);
    const { purpose, loginId, fresh: isFresh = false, next: nextPage } = errand;
    const secret = randomToken();
    const checks = checksFrom(secret);
    const url = await this.provider.authorizationUrl(connection, checks, isFresh, errand.login_hint);
    const expiresAt = new Date(Date.now() + AT_PROVIDER_MS);
    await this.flows.create({
      ...(await this.placeOf(request, errand.hotel)),
      connectionId: connection.id,
      purpose,
      loginId,
      isFresh,
      nextPage,
      expiresAt,
      stateHash: hashToken(checks.state),
      browserHash: hashToken(secret),
    });
    keepFlowSecret(reply, secret, expiresAt);
    return { url };
  }

  /** Checks the provider's answer, and gives the address at which the browser goes on. */
  async arrive(reply: FastifyReply, query: URLSearchParams): Promise<Arrival> {
    const from = anonymousOrigin(reply.request);
    const flow = await this.flows.awaiting(query.get('state') ?? '');
    if (!flow) throw flowOver();
    const secret = flowSecretOf(reply.request);
    if (hashToken(secret) !== flow.browserHash) return { url: this.onToOwnHost(flow, query) };
    await this.flows.noteReturn(flow);
    const { connection } = flow;
    let proven: ProvenFlow;
    try {
      const claims = await this.provider.redeem(connection, query, checksFrom(secret));
      proven = { ...flow, claims, identity: identityIn(connection, claims) };
      const mustBeFresh = flow.purpose === 'confirm' || (flow.purpose === 'sign_in' && flow.isFresh);
      if (mustBeFresh && !showsSignInSince(connection, claims, flow.createdAt))
        throw answerInvalid({ cause: 'its "auth_time" does not show that you were asked to sign in again' });
      // Whoever copied the first secret from a shared computer gets nothing by it.
      const [newSecret, expiresAt] = [randomToken(), new Date(Date.now() + TO_FINISH_MS)];
      await this.flows.noteProof(flow, claims, newSecret, expiresAt);
      keepFlowSecret(reply, newSecret, expiresAt);
    } catch (error) {
      throw await this.failures.end(from, flow, error);
    }
    await this.followKeyRotation(connection);
    return { url: this.finishingPage(reply.request, flow), flow: proven };
  }

  private async placeOf(request: FastifyRequest, slug?: string): Promise<Pick<Flow, 'baseUrl' | 'hotelSlug'>> {
    const selectors = hotelSelectorsOf(request, this.config, slug);
    const facts = await this.cache.open(null, listOf(selectors));
    const choice = await hotelChoiceOf(facts, selectors, this.config, true);
    return {
      baseUrl: choice?.url ?? this.config.publicUrl,
      hotelSlug: (await namedHotel(facts, selectors))?.hotel?.slug ?? null,
    };
  }

  /** A provider knows one address, and a flow that began at a hotel's own host has its cookie there. */
  private onToOwnHost({ baseUrl }: Flow, query: URLSearchParams): string {
    if (baseUrl === this.config.publicUrl || query.has(FORWARDED)) throw flowOver();
    return `${baseUrl}${CALLBACK_PATH}?${query.toString()}&${FORWARDED}=1`;
  }

  private finishingPage({ server }: FastifyRequest, { purpose, nextPage, connectionId }: Flow): string {
    const pages: Record<SsoPurpose, string> = {
      sign_in: `sso${nextPage ? `?next=${encodeURIComponent(nextPage)}` : ''}`,
      test: `head-office/single-sign-on/${connectionId}?tested=1`,
      link: 'sso/return',
      confirm: 'sso/return',
    };
    return `${server.basePath}/dashboard/${pages[purpose]}`;
  }

  private async followKeyRotation({ id, sealedSecret }: SsoConnection): Promise<void> {
    const data = { sealedSecret: this.keys.reseal(SECRET_PURPOSE, sealedSecret) };
    if (data.sealedSecret === sealedSecret) return;
    await this.db.outsideHotels(() => this.db.client.ssoConnection.updateMany({ where: { id, sealedSecret }, data }));
  }
}
