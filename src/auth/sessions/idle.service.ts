import { Injectable } from '@nestjs/common';
import type { Actor } from '../../access/actor.js';
import type { Person } from '../../access/facts/facts.js';
import type { SignInPolicy } from '../../access/facts/sign-in-policy.js';
import { idleEndsAt, idlePrecisionMs, isFarFromIdle } from './idle-time.js';
import { SessionStore } from './session-store.js';
import { type LastUse, SightingsService } from './sightings.service.js';

/** Ends logins that nobody has used for as long as their policy allows. One at a terminal locks with the terminal. */
@Injectable()
export class IdleService {
  constructor(
    private readonly store: SessionStore,
    private readonly sightings: SightingsService,
  ) {}

  /**
   * Whether the login lives. `login` may be a cached copy, whose last use can only be too early, so the database is
   * asked only when that would end it or is due to be moved. The copy is then brought up to date.
   */
  async check(login: LastUse, policy: SignInPolicy, { countsAsUse }: { countsAsUse: boolean }): Promise<boolean> {
    const now = Date.now();
    const isIdle = ({ lastSeenAt }: LastUse): boolean => idleEndsAt(lastSeenAt, policy) <= now;
    const isDue = ({ lastSeenAt }: LastUse): boolean =>
      countsAsUse && now - lastSeenAt.getTime() >= idlePrecisionMs(policy);
    if (!isIdle(login) && !isDue(login)) return true;
    if (isFarFromIdle(login.lastSeenAt, policy, now)) {
      this.sightings.add(login, new Date(now));
      return true;
    }
    const stored = await this.store.update(login.id, (current) => {
      if (isIdle(current)) return { endedAt: new Date(now) };
      return isDue(current) ? { lastSeenAt: new Date(now) } : null;
    });
    if (!stored || stored.endedAt) return false;
    login.lastSeenAt = stored.lastSeenAt;
    return true;
  }

  /** So that a list of someone's logins shows none that is only waiting to be found idle. */
  async endIdle({ id: userId }: Person, policy: SignInPolicy): Promise<void> {
    if (policy.idle_minutes === null) return;
    const logins = await this.store.findLive({ userId, parentId: null });
    const idle = logins.filter(({ lastSeenAt }) => idleEndsAt(lastSeenAt, policy) <= Date.now());
    for (const login of idle) await this.check(login, policy, { countsAsUse: false });
  }

  /** Read afresh, since the login may be in use on another instance. Null with no limit. */
  async secondsLeft({ terminal, limits: { policy, loginId } }: Actor): Promise<number | null> {
    if (!terminal && policy.idle_minutes === null) return null;
    await this.sightings.flush();
    const endsAt =
      terminal?.locksAt ?? idleEndsAt((await this.store.find({ id: loginId ?? 0 }))?.lastSeenAt ?? new Date(0), policy);
    return Math.max(0, Math.floor((endsAt - Date.now()) / 1000));
  }
}
