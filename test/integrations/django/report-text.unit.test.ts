import { expect, test } from '@jest/globals';
import { reportText } from '../../../src/integrations/django/report-text.js';
import { ImportReport } from '../../../src/integrations/django/report.js';

const user = (pk: string) => ({ model: 'auth.user', pk, fields: {} });

test('warnings come first, and what many records share is said once', () => {
  const report = new ImportReport();
  report.note(user('1'), 'renumbered.');
  report.skip('user', user('2'), 'twice.');
  for (const pk of ['3', '4', '5', '5']) report.warn(user(pk), 'no password.');

  expect(reportText(report).split('\n\n')).toEqual([
    'Warnings:\n  Each of these 3: no password.\n    auth.user 3\n    auth.user 4\n    auth.user 5',
    'Skipped:\n  auth.user 2: twice.',
    'To check:\n  auth.user 1: renumbered.',
    expect.stringContaining('\nUsers: 0 created, 0 already here, 1 skipped\n'),
  ]);
});
