// Who acts in a step, and on whom. It leans towards what could succeed, since a refusal tests little.
import { MOMENTS } from '../oracle.js';
import { rightsAt } from '../stored-hotel.js';
import type { Move, Run } from './run.js';
import { isLive, type Secret } from './secrets.js';
import { type Hotel, isHeadOffice, type Job } from './stored-group.js';
import { loginTo } from './use-secrets.js';

export type Step = (run: Run) => Promise<unknown>;

export const pickIfAny = <T>({ dice }: Run, items: T[]) => (items.length > 0 ? dice.pick(items) : undefined);

/** One of these, and as often as not one about the account in focus. The focus moves to it. */
export function pickAbout<T>(run: Run, items: T[], accountOf: (item: T) => number): T | undefined {
  const inFocus = items.filter((item) => accountOf(item) === run.focus);
  const item = pickIfAny(run, inFocus.length > 0 && !run.dice.oneIn(3) ? inFocus : items);
  if (item) run.focus = accountOf(item);
  return item;
}

const isKnownToSetter = (run: Run, { account }: Job) =>
  run.secrets.live(account, 'password').some(({ setter }) => setter);

/** Now and then, only the jobs of people whose password someone else knows. */
function favourKnown(run: Run, jobs: Job[]) {
  const known = run.dice.oneIn(3) ? jobs.filter((job) => isKnownToSetter(run, job)) : [];
  return known.length > 0 ? known : jobs;
}

export const pickJob = (run: Run, suits: (job: Job) => unknown = () => true) =>
  pickAbout(run, favourKnown(run, run.group.jobs.filter(suits)), ({ account }) => account);

export const holds = (job: Job, right: string) =>
  job.active && rightsAt(job.hotel, job, MOMENTS[0]!, 'usable').has(right);

/** Any token that anyone has, whatever it is for, and whether or not it should still work. */
function anyToken(run: Run) {
  const tokens = run.secrets.all.filter(({ kind }) => kind === 'token');
  return pickIfAny(run, run.dice.oneIn(4) ? tokens : tokens.filter(isLive));
}

export async function headOfficeLogin(run: Run) {
  if (run.dice.oneIn(12)) return anyToken(run);
  return loginTo(run, run.dice.pick(run.group.accounts.filter(isHeadOffice)).id);
}

/** Mostly a login of someone in the hotel who holds the permission, and is not below `target`. */
export async function loginWith(run: Run, hotel: Hotel, permission: string, target?: Job) {
  const able = run.group.jobs.filter(
    (job) =>
      job.hotel.id === hotel.id &&
      holds(job, `${permission}.assigned`) &&
      (run.dice.oneIn(8) ||
        (job.id !== target?.id && (target?.level !== 'super_staff_admin' || job.level === target.level))),
  );
  if (able.length === 0 || run.dice.oneIn(6)) return headOfficeLogin(run);
  return run.dice.oneIn(16) ? anyToken(run) : loginTo(run, run.dice.pick(favourKnown(run, able)).account);
}

/** Has someone who holds the permission make a call about a job. Gives who did, if it was accepted. */
export async function actOn(run: Run, job: Job, permission: string, move: Move) {
  const by = await loginWith(run, job.hotel, permission, job);
  const body = by && (await run.make({ by, hotels: [job.hotel.id], about: job.account, ...move }));
  return body ? { by: by as Secret, body } : undefined;
}
