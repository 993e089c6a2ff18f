// Steps in private conversations.
import { holds, pickIfAny, pickJob, type Step } from './casting.js';
import type { Run } from './run.js';
import { isHeadOffice, type Job } from './stored-group.js';
import { loginTo, readConversation } from './use-secrets.js';

export async function openConversation(run: Run, job: Job) {
  const by = await loginTo(run, job.account);
  if (!by) return;
  const { hotel } = job;
  const guests = hotel.staff.filter(({ id, active }) => active && id !== job.id && !run.dice.oneIn(4));
  const body = { title: 'Private', participant_ids: guests.map(({ id }) => id) };
  const path = `/hotels/${hotel.slug}/chat`;
  const started = await run.make({
    kind: 'startChat',
    method: 'POST',
    path,
    body,
    by,
    hotels: [hotel.id],
    changesNoAccess: true,
  });
  if (!started) return;
  const members = new Set([job, ...guests].map(({ account }) => account));
  for (const account of members) run.credit(account);
  run.conversations.push({ id: started.id, hotel: hotel.id, creator: job.account, members, leavers: new Set() });
}

const startChat: Step = async (run) => {
  const job = pickJob(run, (each) => holds(each, 'chat'));
  if (job) await openConversation(run, job);
};

/** A conversation and someone in its hotel, by choice someone who was in it before they left. */
async function visit(run: Run) {
  const visits = run.conversations.flatMap((conversation) =>
    run.group.jobs.filter(({ hotel }) => hotel.id === conversation.hotel).map((job) => ({ conversation, job })),
  );
  const returns = visits.filter(({ conversation, job }) => conversation.leavers.has(job.account));
  const chosen = pickIfAny(run, returns.length > 0 && run.dice.oneIn(2) ? returns : visits);
  const by = chosen && (await loginTo(run, chosen.job.account));
  return by && { ...chosen, by };
}

const readChat: Step = async (run) => {
  const chosen = await visit(run);
  if (chosen) await readConversation(run, chosen.by, chosen.conversation);
};

/** Only its creator and moderators add people to a conversation, themselves included. */
const joinChat: Step = async (run) => {
  const chosen = await visit(run);
  if (!chosen) return;
  const { conversation, job, by } = chosen;
  const path = `/hotels/${job.hotel.slug}/chat/${conversation.id}/participants`;
  const body = { participant_ids: [job.id] };
  if (
    !(await run.make({
      kind: 'joinChat',
      method: 'POST',
      path,
      body,
      by,
      hotels: [job.hotel.id],
      changesNoAccess: true,
    }))
  )
    return;
  const isModerator = holds(job, 'chat.moderate.assigned') || isHeadOffice(run.group.account(job.account));
  if (!isModerator && conversation.creator !== job.account) {
    run.fault(
      'someone got into a conversation that is not theirs',
      `${run.nameOf(job.account)} joined it`,
      job.account,
    );
  }
  conversation.members.add(job.account);
  conversation.leavers.delete(job.account);
};

/** Each step, and how often it is drawn. */
export const CHAT_STEPS: Record<string, [Step, number]> = {
  startChat: [startChat, 2],
  readChat: [readChat, 2],
  joinChat: [joinChat, 1],
};
