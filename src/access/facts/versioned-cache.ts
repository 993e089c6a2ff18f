import { LRUCache } from 'lru-cache';
import { intern } from '../../infra/text/intern.js';

interface Entry<T> {
  version: string;
  /** Dropped once it has settled, since a promise keeps the context that it was made in. */
  loading: Promise<T> | null;
  value: T | undefined;
}

/** A bounded cache whose entries count only for the version that was read before they were loaded. */
export class VersionedCache<Key extends string | number, T> {
  private readonly entries: LRUCache<Key, Entry<T>>;

  constructor(
    max: number,
    private readonly load: (key: Key) => Promise<T>,
  ) {
    this.entries = new LRUCache({ max });
  }

  /** Possibly stale: good only for guessing which versions to read. */
  peek(key: Key): T | undefined {
    return this.entries.peek(key)?.value;
  }

  get(key: Key, version: string): Promise<T> {
    const known = this.entries.get(key);
    // A key that no trigger has moved yet has nothing to go stale against.
    if (known?.version === version && version !== '') return known.loading ?? Promise.resolve(known.value as T);
    const loading = this.load(key);
    const entry: Entry<T> = { version: intern(version), loading, value: undefined };
    this.entries.set(key, entry);
    loading.then(
      (value) => Object.assign(entry, { value, loading: null }),
      () => this.entries.peek(key) === entry && this.entries.delete(key),
    );
    return loading;
  }
}
