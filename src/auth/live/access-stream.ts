import type { Actor } from '../../access/actor.js';
import { HOTEL_NAMES_KEY, hotelKey, userKey, type Versions } from '../../access/facts/version-reader.js';
import { nextChange } from '../../access/resolve-access.js';
import { errorBody, toApiError } from '../../infra/http/error-answer.js';
import type { EventStream } from '../../infra/http/event-stream.js';
import { intern } from '../../infra/text/intern.js';
import { encodedMe } from '../profile/encoded-me.js';

/** The versions of all that `/me` is made from. */
function keysOf({ access: { person, hotel }, terminal, hotelWasNamed, allJobs }: Actor): string[] {
  const hotelIds = new Set(
    [hotel?.id, terminal?.hotelId, ...allJobs.map(({ hotelId }) => hotelId)].filter((id) => id !== undefined),
  );
  return [userKey(person.id), ...[...hotelIds].map(hotelKey), ...(hotelWasNamed ? [HOTEL_NAMES_KEY] : [])];
}

/** What one open page has been told of its access, and when to look again. */
export class AccessStream {
  keys: string[] = [];
  private sentTag?: string;
  /** Of `keys`. Unknown while those are new, so that a change since their facts were read is not missed. */
  private seenVersions: string[] = [];
  private dueAt = 0;

  /** `identify` answers as the guard would now. */
  constructor(
    private readonly events: EventStream,
    private readonly identify: () => Promise<Actor>,
    private readonly tokenEndsAt: number,
  ) {}

  show(actor: Actor): void {
    const { json, tag } = encodedMe(actor);
    if (tag !== this.sentTag) this.events.send('access', json);
    this.sentTag = tag;
    const keys = keysOf(actor);
    if (keys.join() !== this.keys.join()) [this.keys, this.seenVersions] = [keys, []];
    const changes = actor.allJobs.map((job) => nextChange(job, actor.access.at));
    this.dueAt = Math.min(this.tokenEndsAt, actor.loginEndsAt, ...changes);
  }

  isStale(versions: Versions, now: number): boolean {
    return this.dueAt <= now || this.keys.some((key, at) => versions.get(key) !== this.seenVersions[at]);
  }

  /** `versions` were read before the facts are, so a later change is seen at the next look. Throws if it cannot tell. */
  async update(versions: Versions): Promise<void> {
    this.seenVersions = this.keys.map((key) => intern(versions.get(key) ?? ''));
    try {
      const actor = await this.identify();
      if (Date.now() < this.tokenEndsAt) return this.show(actor);
    } catch (thrown) {
      const error = toApiError(thrown);
      if (error.status >= 500) throw thrown;
      this.events.send('ended', JSON.stringify(errorBody(error)));
    }
    this.close();
  }

  close(): void {
    this.events.close();
  }
}
