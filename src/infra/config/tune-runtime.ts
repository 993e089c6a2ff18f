import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Prisma caches what its WebAssembly compiler makes, so optimising that code costs more than it saves. */
export function skipWasmOptimiser(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}

/**
 * After a busy moment V8 may decide that some object of a request lives long, and put every later one straight into the
 * old heap. There it keeps its whole request until a full collection, which seems to bear the decision out.
 */
export function keepRequestsYoung(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/**
 * On a machine with memory to spare, V8 lets the heap reach four times its live size before it collects.
 * Call this once the code has loaded: until then the heap only grows, and collecting would just slow the start.
 */
export function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=25');
  // The limit moves only at a full collection, and the one from the start still stands.
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
}
