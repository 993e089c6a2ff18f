// What was passed on ends with the grant that it came from, holds only within its giver's working days, and is paused
// while they are inactive.
import type { Job } from '../facts/facts.js';
import type { JobEdit } from './job-edit.js';

/** The edits of people who may have passed something on, by staff id. */
export type GiverEdits = ReadonlyMap<number, JobEdit>;

export function giverEditsIn(edits: readonly JobEdit[]): GiverEdits {
  return new Map(
    edits.flatMap((edit) =>
      edit.before?.grants.some(({ canGrantToOthers }) => canGrantToOthers) ? [[edit.before.id, edit] as const] : [],
    ),
  );
}

function tightest(pick: typeof Math.min, a: number | null, b: number | null): number | null {
  return a !== null && b !== null ? pick(a, b) : (a ?? b);
}

/** A receiver's job as those edits would leave it. */
export function afterGivers(job: Job, givers: GiverEdits): Job {
  const grants = job.grants.flatMap((grant) => {
    const { parent } = grant;
    const giver = parent && givers.get(parent.holderId);
    if (!parent || !giver) return grant;
    const source = giver.after?.grants.find(({ id }) => id === parent.id);
    if (!giver.after || !source) return [];
    const { isActive, activeFrom, activeUntil } = giver.after;
    const dates = {
      startsAt: tightest(Math.max, source.startsAt, activeFrom),
      expiresAt: tightest(Math.min, source.expiresAt, activeUntil),
    };
    return { ...grant, parent: { ...parent, ...dates, holderIsActive: isActive && giver.person.isActive } };
  });
  return { ...job, grants };
}
