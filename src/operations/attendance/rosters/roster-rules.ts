import type { RosterPeriod } from '../../../generated/prisma/client.js';
import { defineRefusal } from '../../../infra/http/refusal.js';

const rosterFinalised = defineRefusal({
  code: 'roster_finalised',
  status: 409,
  params: { name: 'string' },
  sentence: ({ name }) => `The roster ${name} is finalised, so it can no longer change.`,
});

export function assertDraft({ name, finalisedAt }: RosterPeriod): void {
  if (finalisedAt) throw rosterFinalised({ name });
}
