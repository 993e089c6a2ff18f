import type { Viewer } from '../../access/actor.js';
import type { SignInPolicy } from '../../access/facts/sign-in-policy.js';

/** How often a login's use is written down where no limit depends on it. */
export const SEEN_PRECISION_MS = 10 * 60_000;
const IDLE_PRECISION_MS = 60_000;

export function idleSecondsOf({ idle_minutes }: SignInPolicy): number | null {
  return idle_minutes === null ? null : idle_minutes * 60;
}

/** The lesser of the policy's limit and the terminal's. */
export function idleLimitOf({ limits, terminal }: Pick<Viewer, 'limits' | 'terminal'>): number | null {
  const byPolicy = idleSecondsOf(limits.policy);
  return terminal ? Math.min(terminal.idleSeconds, byPolicy ?? Infinity) : byPolicy;
}

/** Before the limit was switched on, use was noted only roughly. Such a login gets the benefit of the doubt. */
export function idleEndsAt(lastSeenAt: Date, { idle_minutes, idle_since }: SignInPolicy): number {
  if (idle_minutes === null) return Infinity;
  const seen = lastSeenAt.getTime();
  return Math.max(seen, Math.min(idle_since ?? 0, seen + SEEN_PRECISION_MS)) + idle_minutes * 60_000;
}

/** Use is noted once in this long, so a login ends up to this much early, and never late. */
export function idlePrecisionMs({ idle_minutes }: SignInPolicy): number {
  return Math.min(IDLE_PRECISION_MS, ((idle_minutes ?? Infinity) * 60_000) / 4);
}

/** With over half of its time left, no instance will end it while a use is on its way to the database. */
export function isFarFromIdle(lastSeenAt: Date, policy: SignInPolicy, now: number): boolean {
  return idleEndsAt(lastSeenAt, policy) - now > (policy.idle_minutes ?? 0) * 30_000;
}
