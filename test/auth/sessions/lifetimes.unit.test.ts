import { expect, test } from '@jest/globals';
import { isGenerationLive, loginEndsAt, rotated, tokenEndsAt } from '../../../src/auth/sessions/lifetimes.js';

const [SECOND, HOUR] = [1000, 3_600_000];
const createdAt = new Date(0);
const lasting = (loginLifetimeHours: number): any => ({ loginLifetimeHours });

test('a login lasts 30 days, which a hotel may shorten but not extend', () => {
  expect([null, lasting(8), lasting(1000)].map((hotel) => loginEndsAt(createdAt, hotel) / HOUR)).toEqual([720, 8, 720]);
});

test('a token lasts 12 hours, in whole seconds, and no longer than its login', () => {
  expect(tokenEndsAt({ createdAt }, null, HOUR + 999)).toEqual(new Date(13 * HOUR));
  expect(tokenEndsAt({ createdAt }, lasting(8), HOUR)).toEqual(new Date(8 * HOUR));
});

test("refreshing adds nothing to a terminal login's hour", () => {
  expect(tokenEndsAt({ createdAt, terminalId: 1 }, null, HOUR / 2)).toEqual(new Date(HOUR));
});

test('a replaced token lives 30 seconds from its own replacement, and one not yet issued never', () => {
  const session = rotated(rotated({ generation: 0, rotatedAt: [] }, 0), 10 * SECOND);
  const liveAt = (now: number) => [0, 1, 2, 3].filter((generation) => isGenerationLive(session, generation, now));
  expect([30 * SECOND, 30 * SECOND + 1, HOUR].map(liveAt)).toEqual([[0, 1, 2], [1, 2], [2]]);
});

test('rotations do not pile up', () => {
  const busy = { generation: 100, rotatedAt: Array(100).fill(createdAt) };
  expect(rotated(busy, SECOND).rotatedAt).toHaveLength(100);
  expect(rotated(busy, HOUR)).toEqual({ generation: 101, rotatedAt: [new Date(HOUR)] });
});
