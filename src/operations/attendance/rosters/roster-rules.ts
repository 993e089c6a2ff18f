import type { RosterPeriod } from '../../../generated/prisma/client.js';
import { conflict } from '../../../infra/http/api-error.js';

export function assertDraft({ name, finalisedAt }: RosterPeriod): void {
  if (finalisedAt) throw conflict('roster_finalised', `The roster ${name} is finalised, so it can no longer change.`);
}
