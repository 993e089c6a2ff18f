// What was passed on ends with the grant that it came from, and is paused while its giver is inactive.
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

/** A receiver's job as those edits would leave it. */
export function afterGivers(job: Job, givers: GiverEdits): Job {
  const grants = job.grants.flatMap((grant) => {
    const { parent } = grant;
    const giver = parent && givers.get(parent.holderId);
    if (!parent || !giver) return grant;
    if (!giver.after?.grants.some(({ id }) => id === parent.id)) return [];
    return { ...grant, parent: { ...parent, holderIsActive: giver.after.isActive && giver.person.isActive } };
  });
  return { ...job, grants };
}
