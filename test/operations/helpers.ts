import pg from 'pg';
import type { Response } from 'supertest';
import { outcome } from '../support/client.js';
import type { TestHotel, World } from '../support/world.js';

/** Sends the same call many times at once, and counts each outcome. */
export async function race(times: number, call: (index: number) => PromiseLike<Response>) {
  const counts: Record<string, number> = {};
  for (const each of await Promise.all(Array.from({ length: times }, (_, index) => outcome(call(index))))) {
    counts[each] = (counts[each] ?? 0) + 1;
  }
  return counts;
}

/** The hotel's audit entries whose action begins so, oldest first. */
export function audited({ server }: World, { id }: TestHotel, prefix: string) {
  return server.sql(
    `SELECT action, actor_name, before, after FROM audit_entries
     WHERE hotel_id = $1 AND starts_with(action, $2) ORDER BY sequence`,
    [id, prefix],
  );
}

/**
 * Makes two calls meet. A row lock stops the first part way; the second then runs until it waits or ends, and only
 * then is the first let go. Gives both outcomes, and whether the second had to wait.
 */
export async function overtake(
  { server }: World,
  rowToHold: { table: string; id: number },
  ...calls: [PromiseLike<Response>, PromiseLike<Response>]
) {
  const waiting = async () => {
    const sql = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    return (await server.sql(sql)).length;
  };
  const holder = new pg.Client(server.database.url);
  await holder.connect();
  const answers: Promise<string>[] = [];
  let ended = false;
  let waited: boolean;
  try {
    await holder.query(`BEGIN; SELECT FROM ${rowToHold.table} WHERE id = ${rowToHold.id} FOR NO KEY UPDATE`);
    for (const call of calls) {
      answers.push(outcome(call).finally(() => (ended = true)));
      while (!ended && (await waiting()) < answers.length) await new Promise((wake) => setTimeout(wake, 10));
    }
    waited = !ended;
  } finally {
    await holder.end();
  }
  return { waited, outcomes: await Promise.all(answers) };
}
