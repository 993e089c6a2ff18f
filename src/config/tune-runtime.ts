import { setFlagsFromString } from 'node:v8';

/** Call it before the application loads. Flags given to Node itself, or in NODE_OPTIONS, still set the hard limits. */
export function tuneRuntime(): void {
  // On a machine with memory to spare, V8 lets the heap reach four times its live size before it collects.
  setFlagsFromString('--heap-growing-percent=25');
  // Prisma caches what its WebAssembly compiler makes, so optimising that code costs more time and memory than it saves.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}
