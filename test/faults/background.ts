/** Runs each step over and over until `stop`, which then throws if any of them did. */
export function inBackground(...steps: (() => PromiseLike<unknown>)[]) {
  let isRunning = true;
  const loops = Promise.allSettled(
    steps.map(async (step) => {
      while (isRunning) await step();
    }),
  );
  return async function stop() {
    isRunning = false;
    for (const loop of await loops) if (loop.status === 'rejected') throw loop.reason;
  };
}
