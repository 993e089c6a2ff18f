import { constants } from 'node:os';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const PATIENCE_MS = 30_000;

/** What a command must close, last opened first, whether it ends, fails or is told to stop. */
export class Cleanup {
  private readonly steps: (() => Promise<void>)[] = [];
  private closing: Promise<void> | undefined;
  private onSignal = (signal: NodeJS.Signals): void => {
    void this.close().finally(() => process.exit(128 + constants.signals[signal]));
  };

  static async around<T>(work: (cleanup: Cleanup) => Promise<T>): Promise<T> {
    const cleanup = new Cleanup();
    // These stay on: under npm one Ctrl-C arrives twice, and the second must not cut the shutdown short.
    for (const signal of STOP_SIGNALS) process.on(signal, () => cleanup.stop(signal));
    whenNpmIsStopped(() => cleanup.stop('SIGTERM'));
    try {
      return await work(cleanup);
    } finally {
      await cleanup.close();
    }
  }

  /** Takes the promise, so that a signal that comes while something is still opening closes that too. */
  open<T extends { close(): Promise<void> }>(opening: Promise<T>): Promise<T> {
    this.steps.push(() =>
      opening.then(
        (resource) => resource.close(),
        () => undefined,
      ),
    );
    // After a signal the command goes no further.
    return opening.then((resource) => (this.closing ? new Promise<never>(() => undefined) : resource));
  }

  /** From this call on, a signal no longer interrupts the command but resolves this promise. */
  stopRequest(): Promise<void> {
    return new Promise((resolve) => {
      this.onSignal = () => resolve();
    });
  }

  private stop(signal: NodeJS.Signals): void {
    setTimeout(() => {
      console.error(`Gave up waiting for work to finish after ${PATIENCE_MS / 1000} seconds.`);
      process.exit(1);
    }, PATIENCE_MS).unref();
    this.onSignal(signal);
  }

  private close(): Promise<void> {
    return (this.closing ??= this.unwind());
  }

  private async unwind(): Promise<void> {
    const step = this.steps.pop();
    if (step) await step().finally(() => this.unwind());
  }
}

/** npm hands SIGTERM to the shell that it put between itself and us, and some shells die without passing it on. */
function whenNpmIsStopped(stop: () => void): void {
  const isNpmsOwnCommand = /^['"]?(node scripts\/)?(keyrack|nest|dev|studio)\b[^&]*$/.test(
    process.env.npm_lifecycle_script ?? '',
  );
  if (!isNpmsOwnCommand) return;
  const shell = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === shell) return;
    clearInterval(watch);
    stop();
  }, 250).unref();
}
