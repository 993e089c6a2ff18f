import { createHmac, pbkdf2, randomBytes, timingSafeEqual } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { Injectable } from '@nestjs/common';
import bcrypt from 'bcrypt';
import pLimit from 'p-limit';
import { Config } from '../infra/config/config.js';
import { composed, formsOf } from '../infra/text/password-forms.js';

const DJANGO_HASH = /^pbkdf2_sha256\$([1-9]\d{0,6})\$([^$]+)\$([A-Za-z0-9+/]{43}=)$/;

/** Hashing leaves one of libuv's four threads free for everything else. */
export const HASHING_SLOTS = Math.min(3, availableParallelism());

export function isDjangoHash(hash: string): boolean {
  return DJANGO_HASH.test(hash);
}

export function generatePassword(): string {
  return randomBytes(15).toString('base64url').replace(/^[-_]/, 'k');
}

/** bcrypt reads only 72 bytes, so it is given a digest of the whole. The label keeps it unlike any leaked SHA-256. */
function digest(password: string): string {
  return createHmac('sha256', 'keyrack-password').update(password).digest('base64');
}

@Injectable()
export class PasswordHasher {
  private readonly slot = pLimit(HASHING_SLOTS);
  /** Well formed, so it takes the full work to compare with, and the hash of nothing. */
  private readonly decoy: string;

  constructor(private readonly config: Config) {
    this.decoy = bcrypt.genSaltSync(config.bcryptCost).padEnd(60, '.');
  }

  hash(password: string): Promise<string> {
    return this.slot(() => bcrypt.hash(digest(composed(password)), this.config.bcryptCost));
  }

  async verify(password: string, hash: string | null | undefined): Promise<boolean> {
    return (await this.check(password, hash)) !== 'wrong';
  }

  /**
   * `outdated` is right, but should be hashed anew. How many forms a wrong guess is tried in depends on the guess
   * alone, and with no hash the same work is done.
   */
  async check(password: string, hash: string | null | undefined): Promise<'right' | 'outdated' | 'wrong'> {
    for (const form of formsOf(password)) {
      if ((await this.matches(form, hash)) && hash)
        return form !== composed(password) || this.isOutdated(hash) ? 'outdated' : 'right';
    }
    return 'wrong';
  }

  private matches(password: string, hash: string | null | undefined): Promise<boolean> {
    return this.slot(async () => {
      const [, iterations, salt, expected] = DJANGO_HASH.exec(hash ?? '') ?? [];
      if (!salt || !expected) return bcrypt.compare(digest(password), hash?.startsWith('$2') ? hash : this.decoy);
      // The decoy runs beside it, so that a cheap imported hash does not give its account away by answering early.
      const [actual] = await Promise.all([
        promisify(pbkdf2)(password, salt, Number(iterations), 32, 'sha256'),
        bcrypt.compare(digest(password), this.decoy),
      ]);
      return timingSafeEqual(actual, Buffer.from(expected, 'base64'));
    });
  }

  private isOutdated(hash: string): boolean {
    return isDjangoHash(hash) || bcrypt.getRounds(hash) !== this.config.bcryptCost;
  }
}
