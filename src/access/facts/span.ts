/** From its start up to, but not including, its end. Either may be infinite. */
export interface Span {
  from: number;
  until: number;
}

export const ALWAYS: Span = { from: -Infinity, until: Infinity };

export function isWithin({ from, until }: Span, now: number): boolean {
  return from <= now && now < until;
}

/** When the unbroken cover that begins at `from` ends. That is `from` itself if no span covers it. */
export function coveredUntil(spans: readonly Span[], from: number): number {
  let until = from;
  for (const span of spans.toSorted((a, b) => (a.from < b.from ? -1 : 1))) {
    if (span.from <= until) until = Math.max(until, span.until);
  }
  return until;
}
