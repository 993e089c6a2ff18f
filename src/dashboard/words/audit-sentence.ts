import type { Schemas } from '../../client/index';

type Entry = Pick<Schemas['AuditRecord'], 'summary' | 'actor_id' | 'actor_name'>;

/** The summary with a capital, unless it starts with a username, which stays as it is spelt. */
export function auditSentence({ summary, actor_id, actor_name }: Entry): string {
  if (actor_id !== null && summary.startsWith(`${actor_name} `)) return summary;
  return summary.charAt(0).toUpperCase() + summary.slice(1);
}
