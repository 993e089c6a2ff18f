import { setTimeout as sleep } from 'node:timers/promises';

export async function waitUntil(isDone: () => unknown): Promise<void> {
  const deadline = Date.now() + 60_000;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error(`Never came true: ${isDone}`);
    await sleep(25);
  }
}
