import { setFlagsFromString } from 'node:v8';

/** Prisma caches what its WebAssembly compiler makes, so optimising that code costs more than it saves. */
export function skipWasmOptimiser(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}

/**
 * On a machine with memory to spare, V8 lets the heap reach four times its live size before it collects.
 * Call this once the code has loaded: until then the heap only grows, and collecting would just slow the start.
 */
export function collectSooner(): void {
  setFlagsFromString('--heap-growing-percent=25');
}
