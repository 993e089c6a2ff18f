import { expect, test } from '@jest/globals';
import { auditSentence } from '../../src/dashboard/words/audit-sentence.js';

test.each([
  [null, 'directory Entra', 'directory Entra created noor.', 'Directory Entra created noor.'],
  [null, 'command line', 'command line created root.', 'Command line created root.'],
  [7, 'ines', 'da Silva (ines) signed in.', 'Da Silva (ines) signed in.'],
  [7, 'ines', 'ines signed in.', 'ines signed in.'],
])('an audit sentence starts with a capital or a username: %s %s %s', (actor_id, actor_name, summary, shown) => {
  expect(auditSentence({ actor_id, actor_name, summary })).toBe(shown);
});
