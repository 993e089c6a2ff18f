import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AccessService } from '../access/access.service.js';
import { anonymousOrigin, type Origin } from '../access/actor.js';
import { isPlatformUser, type HotelFacts } from '../access/facts/facts.js';
import { FactsCache } from '../access/facts/facts-cache.js';
import type { Access } from '../access/resolve-access.js';
import { userTarget } from '../audit/audit.service.js';
import { RefusalsService } from '../audit/refusals.service.js';
import { Config } from '../config/config.js';
import { Database } from '../database/database.js';
import type { User } from '../generated/prisma/client.js';
import { unauthenticated } from '../http/api-error.js';
import { AccountsService } from './accounts/accounts.service.js';
import { loginKey } from './accounts/login-key.js';
import { PasswordHasher } from './accounts/password-hasher.js';
import type { Credentials, SignedIn } from './auth.dto.js';
import { addressesOf, listOf, namedHotel, workplacesOf, type Named } from './guard/request-hotel.js';
import { presentMe } from './profile/present-me.js';
import { SessionsService } from './sessions/sessions.service.js';
import { addressGroup } from './throttle/address-group.js';
import { ThrottleService, type Limit } from './throttle/throttle.service.js';

const FAILURES_PER_ACCOUNT = 10;
const FAILURES_PER_ADDRESS = 100;
/** Longer than recording a failure takes, which differs with whether the user exists. */
const FAILURE_PAUSE_MS = 30;

interface Admitted {
  access: Access;
  workplaces: HotelFacts[];
}

@Injectable()
export class LoginService {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly cache: FactsCache,
    private readonly access: AccessService,
    private readonly accounts: AccountsService,
    private readonly hasher: PasswordHasher,
    private readonly throttle: ThrottleService,
    private readonly sessions: SessionsService,
    private readonly refusals: RefusalsService,
  ) {}

  async login(request: FastifyRequest, credentials: Credentials): Promise<SignedIn> {
    const from = anonymousOrigin(request);
    const addresses = addressesOf(request, this.config.baseDomain, credentials.hotel_slug);
    const named = await namedHotel(await this.cache.open(null, listOf(addresses)), addresses);
    const { user, limits } = await this.db.acrossHotels(() => this.lookUp(credentials.username, from));

    const admitted = await this.throttle.attempt(limits, async () =>
      (await this.hasher.verify(credentials.password, user?.passwordHash)) && user ? this.admit(user, named) : null,
    );
    if (!admitted || !user?.passwordHash) {
      await Promise.all([this.recordFailure(from, user, named), sleep(FAILURE_PAUSE_MS)]);
      throw unauthenticated('The username, password or hotel is not right.', 'invalid_credentials');
    }

    const { id, passwordHash } = user;
    const currentHash = this.hasher.isOutdated(passwordHash)
      ? await this.hasher.hash(credentials.password)
      : passwordHash;
    const token = await this.db.acrossHotels(async () => {
      const data = { passwordHash: currentHash, lastLoginAt: new Date() };
      const { count } = await this.db.client.user.updateMany({ where: { id, passwordHash }, data });
      const userAgent = (request.headers['user-agent'] ?? '').slice(0, 300);
      return count > 0 ? this.sessions.open(from, admitted.access, { hotelId: named?.hotel?.id, userAgent }) : null;
    });
    // The hash was replaced while it was being checked, by a reset or by another sign-in's upgrade: check again.
    if (!token) return this.login(request, credentials);
    return { ...token, ...presentMe(admitted.access, admitted.workplaces) };
  }

  /**
   * No limit is on the account alone, which would let a stranger lock it from elsewhere. The address's limit spares
   * accounts that have signed in from it, so that one guesser behind the hotel's router does not stop the shift.
   */
  private async lookUp(name: string, { ip }: Origin): Promise<{ user: User | null; limits: Limit[] }> {
    const user = await this.accounts.findByName(name);
    const knownHere = await this.db.client.session.findFirst({
      where: { userId: user?.id ?? 0, ip: ip ?? '' },
      select: { id: true },
    });
    const address = addressGroup(ip);
    const account = user ? `user:${user.id}` : `name:${loginKey(name)}`;
    const limits: Limit[] = [
      { key: `login:${address}:${account}`, failures: FAILURES_PER_ACCOUNT, clearsOnSuccess: true },
    ];
    return {
      user,
      limits: knownHere ? limits : [...limits, { key: `login:${address}`, failures: FAILURES_PER_ADDRESS }],
    };
  }

  private async admit({ id }: User, named: Named | null): Promise<Admitted | null> {
    const facts = await this.cache.open(id);
    const person = await facts.person(id);
    if (!person?.isActive) return null;
    const workplaces = await workplacesOf(facts, person);
    const hotel = named ? named.hotel && (await facts.hotel(named.hotel.id)) : (workplaces[0] ?? null);
    const access = this.access.resolveStaffNavigation(person, hotel);
    return !named || access.job || (hotel && isPlatformUser(person)) ? { access, workplaces } : null;
  }

  /** What was typed is never recorded: a name that matches nobody is often a password in the wrong box. */
  private async recordFailure(from: Origin, user: User | null, named: Named | null): Promise<void> {
    const jobs = (user && (await (await this.cache.open(user.id)).person(user.id))?.jobs) ?? [];
    const job = jobs.find(({ hotelId }) => hotelId === named?.hotel?.id) ?? jobs[0];
    const target = user ? { ...userTarget(user), ...(job && { type: 'staff', id: job.id }) } : undefined;
    await this.refusals.record(`login ${user?.id}`, from, {
      action: 'auth.login_fail',
      hotelId: job?.hotelId ?? null,
      target,
    });
  }
}
