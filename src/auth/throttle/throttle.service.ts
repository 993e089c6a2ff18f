import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { DataKeys } from '../../infra/crypto/data-keys.js';
import { Database } from '../../infra/database/database.js';
import { ApiError, unavailable } from '../../infra/http/api-error.js';
import { HASHING_SLOTS } from '../../users/password-hasher.js';
import { countFailure } from './count-failure.js';

export interface Limit {
  key: string;
  failures: number;
  /** Whether a right guess wipes the earlier failures, rather than just not counting itself. */
  clearsOnSuccess?: boolean;
}

const LONGEST_QUEUE = 2000;

function tooMany(seconds: number): ApiError {
  const minutes = Math.ceil(seconds / 60);
  const detail = `Too many attempts. Try again in ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}.`;
  return new ApiError(429, 'throttled', detail, undefined, { 'retry-after': String(seconds) });
}

/** Counts failed guesses in the database, so that every instance sees them. Use it outside a transaction. */
@Injectable()
export class ThrottleService {
  // A guess is counted before it is tried, so parallel ones cannot slip past a limit. The queue keeps a crowd of
  // right guesses from being counted all at once.
  private readonly queue = pLimit(HASHING_SLOTS + 1);

  constructor(
    private readonly db: Database,
    private readonly keys: DataKeys,
  ) {}

  /** Throws a 429 if a limit is used up. Otherwise runs `guess`, which answers null for a wrong one. */
  attempt<T>(limits: readonly Limit[], guess: () => Promise<T | null>): Promise<T | null> {
    if (this.queue.pendingCount > LONGEST_QUEUE) {
      throw unavailable('Too many people are signing in. Try again shortly.');
    }
    const hashed = limits.map((limit) => this.withHashedKey(limit));
    return this.queue(async () => {
      await this.db.outsideHotels(() => this.count(hashed));
      const result = await guess();
      if (result !== null) await this.db.outsideHotels(() => this.refund(hashed));
      return result;
    });
  }

  /** For what is limited however it turns out, such as sending mail. Throws a 429 once `times` are used up. */
  rateLimit(key: string, times: number): Promise<void> {
    return this.db.outsideHotels(() => this.count([this.withHashedKey({ key, failures: times })]));
  }

  /** A key may hold whatever was typed, which is sometimes a password. */
  private withHashedKey(limit: Limit): Limit {
    return { ...limit, key: this.keys.hash('throttle', limit.key) };
  }

  /** A refusal rolls the transaction back, so an attempt that was never tried counts against no limit. */
  private async count(limits: Limit[]): Promise<void> {
    for (const { key, failures } of limits) {
      const row = await countFailure(this.db.client, key);
      if (row.failures > failures) throw tooMany(row.seconds);
    }
  }

  private async refund(limits: Limit[]): Promise<void> {
    for (const { key, clearsOnSuccess } of limits) {
      await this.db.client.throttle.updateMany({
        where: { key, failures: { gt: 0 } },
        data: { failures: clearsOnSuccess ? 0 : { decrement: 1 } },
      });
    }
  }
}
