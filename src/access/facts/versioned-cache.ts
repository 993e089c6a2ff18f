import { LRUCache } from 'lru-cache';

interface Entry<T> {
  version: string;
  loading: Promise<T>;
  value?: T;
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
    if (known?.version === version && version !== '') return known.loading;
    const entry: Entry<T> = { version, loading: this.load(key) };
    this.entries.set(key, entry);
    entry.loading.then(
      (value) => (entry.value = value),
      () => this.entries.peek(key) === entry && this.entries.delete(key),
    );
    return entry.loading;
  }
}
