// A summary uses today's names, so it cannot be stored for a search to read. Instead one entry of each wording is
// summarised, and the database is asked for the entries whose wording, people or stored names have the words.
import { type AuditEntry, Prisma } from '../../generated/prisma/client.js';
import { batchesOf } from '../../infra/database/batches.js';
import { containing, searchText } from '../../infra/database/search-text.js';
import { namingSomeoneLike } from './people.js';
import { FIXED_SENTENCES } from './summary/sentences.js';

/** Equal for entries whose summaries differ in nothing but their actor and target. */
export const WORDING = Prisma.sql`concat_ws(' ',
  e.action, e.actor_id IS NULL AND e.actor_name = 'anonymous', coalesce(e.target_name, '') = '',
  CASE WHEN e.action IN (SELECT unnest(string_to_array(${FIXED_SENTENCES.join()}, ',')))
    THEN concat(e.after -> 'via', e.after -> 'repeats')
    ELSE hashtextextended(concat(e.hotel_id, '|', e.before, '|', e.after), 0)::text
  END)`;

export interface Sample {
  id: number;
  wording: string;
}

/** Without the punctuation around them, so that a summary can be pasted. */
export function wordsOf(search: string | undefined): string[] {
  const words = searchText(search).split(/\s+/).filter(Boolean);
  return [...new Set(words.map((word) => word.replace(/^[("]+|[)",.:;]+$/g, '') || word))];
}

/** `read` gives the nameless summaries of the entries with these ids. */
export async function entriesWithWords(
  words: string[],
  samples: Sample[],
  read: (ids: number[]) => Promise<Map<AuditEntry['id'], string>>,
): Promise<Prisma.Sql> {
  const matches = words.map((word) => ({ word, wordings: [] as string[] }));
  for (const batch of batchesOf(samples)) {
    const summaries = await read(batch.map(({ id }) => id));
    for (const { id, wording } of batch) {
      const text = searchText(summaries.get(id));
      for (const { word, wordings } of matches) if (text.includes(word)) wordings.push(wording);
    }
  }
  const conditions = matches.map(({ word, wordings }) => {
    const pattern = `%${containing(word).contains}%`;
    const isWorded =
      wordings.length > 0
        ? Prisma.sql`${WORDING} IN (SELECT jsonb_array_elements_text(${JSON.stringify(wordings)}::jsonb))`
        : Prisma.sql`false`;
    return Prisma.sql`(e.search_text LIKE ${pattern} OR ${namingSomeoneLike(pattern)} OR ${isWorded})`;
  });
  return Prisma.join(conditions, ' AND ');
}
