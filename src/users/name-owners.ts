import { likenessOf } from '../infra/text/likeness.js';
import { loginKey } from './login-key.js';

export interface HeldName {
  key: string;
  likeness: string;
  userId: number;
}

/** Whose some usernames and emails are. Only accounts that were stored with look-alike names share a likeness. */
export class NameOwners {
  private readonly byKey = new Map<string, number>();
  private readonly byLikeness = new Map<string, Set<number>>();

  constructor(names: readonly HeldName[]) {
    for (const { key, likeness, userId } of names) {
      this.byKey.set(key, userId);
      for (const each of [key, likeness])
        this.byLikeness.set(each, (this.byLikeness.get(each) ?? new Set()).add(userId));
    }
  }

  /** Whoever spells it so, or else all whose name looks like it. */
  candidatesFor(name: string): number[] {
    const owner = this.byKey.get(loginKey(name));
    return owner === undefined ? [...(this.byLikeness.get(likenessOf(name)) ?? [])] : [owner];
  }

  /** Nobody, if it could be either of two. */
  ownerOf(name: string): number | undefined {
    const [owner, rival] = this.candidatesFor(name);
    return rival === undefined ? owner : undefined;
  }

  isFree(name: string, exceptUserId?: number): boolean {
    return this.candidatesFor(name).every((userId) => userId === exceptUserId);
  }
}
