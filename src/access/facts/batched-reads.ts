interface Batch<Key, Value> {
  keys: Set<Key>;
  values: Promise<ReadonlyMap<Key, Value>>;
}

/**
 * Merges concurrent reads into one query at a time.
 * A caller only ever joins a query that has not been sent yet, so its answer is never older than its call.
 */
export class BatchedReads<Key, Value> {
  private waiting: Batch<Key, Value> | null = null;
  private lastQuery: Promise<unknown> = Promise.resolve();

  constructor(private readonly load: (keys: Key[]) => Promise<ReadonlyMap<Key, Value>>) {}

  /** The answer may also have keys that others asked for. */
  read(keys: Iterable<Key>): Promise<ReadonlyMap<Key, Value>> {
    const batch = (this.waiting ??= this.nextBatch());
    for (const key of keys) batch.keys.add(key);
    return batch.values;
  }

  async one(key: Key): Promise<Value | null> {
    return (await this.read([key])).get(key) ?? null;
  }

  private nextBatch(): Batch<Key, Value> {
    const keys = new Set<Key>();
    const values = this.lastQuery
      .then(() => new Promise((resolve) => setImmediate(resolve)))
      .then(() => {
        this.waiting = null;
        return this.load([...keys]);
      });
    this.lastQuery = values.catch(() => undefined);
    return { keys, values };
  }
}
