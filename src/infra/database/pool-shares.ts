/** What one hotel leaves to the others. */
const SPARE_PART = 0.2;

interface Share {
  running: number;
  /** Oldest first. */
  waiting: Set<() => void>;
}

const shareIsFull = (): Error =>
  Object.assign(new Error("The hotel's share of the connections stayed full."), { code: 'ETIMEDOUT' });

/** Keeps any one hotel's transactions, however slow, from taking every connection. */
export class PoolShares {
  private readonly shares = new Map<number, Share>();
  private readonly size: number;

  constructor(
    poolSize: number,
    private readonly patienceMs: number,
  ) {
    this.size = Math.max(1, poolSize - Math.ceil(poolSize * SPARE_PART));
  }

  async run<T>(hotelId: number, work: () => Promise<T>): Promise<T> {
    const share = this.shares.get(hotelId) ?? { running: 0, waiting: new Set() };
    this.shares.set(hotelId, share);
    if (share.running < this.size) share.running += 1;
    else await this.turnIn(share);
    try {
      return await work();
    } finally {
      const [next] = share.waiting;
      if (next) next();
      else share.running -= 1;
    }
  }

  private turnIn({ waiting }: Share): Promise<void> {
    return new Promise((resolve, reject) => {
      const limit = setTimeout(() => {
        waiting.delete(start);
        reject(shareIsFull());
      }, this.patienceMs);
      const start = (): void => {
        waiting.delete(start);
        clearTimeout(limit);
        resolve();
      };
      waiting.add(start);
    });
  }
}
