import type { Command } from 'commander';
import type { ImportReport, Kind } from '../../integrations/django/report.js';
import type { ImportOptions } from '../../integrations/django/run.js';
import { counted, withProgress } from '../progress.js';
import { withApplication } from '../with-application.js';

const TITLES: Record<Kind, string> = {
  hotel: 'Hotels',
  user: 'Users',
  staff: 'Staff',
  nav: 'Navigation items',
  department: 'Departments',
  role: 'Roles',
};

export function addImportDjango(program: Command): void {
  program
    .command('import-django')
    .description('bring in the hotels, users and staff of a Django backend; a second run changes nothing')
    .argument('<file>', 'the output of manage.py dumpdata, as JSON or JSON Lines')
    .option('--dry-run', 'report what would happen, and store nothing')
    .option('--merge-hotels', 'add to a hotel that is here under the same slug, instead of skipping it')
    .option('--hotel <slug>', 'the hotel for users who carry only is_admin and name none')
    .action(importDjango);
}

async function importDjango(path: string, options: ImportOptions): Promise<void> {
  const [{ readInputFile }, { parseDump }] = await Promise.all([
    import('../input-file.js'),
    import('../../integrations/django/dump.js'),
  ]);
  await readInputFile(path, async (bytes) => {
    const { records, warnings } = parseDump(bytes);
    for (const warning of warnings) console.error(`${path}: ${warning}`);
    await withApplication(async (app) => {
      const { DjangoImportService } = await import('../../integrations/django/django-import.service.js');
      const doing = `${options.dryRun ? 'Trying' : 'Importing'} ${counted(records.length, 'record')}`;
      print(await withProgress(doing, () => app.get(DjangoImportService).import(records, options)));
      if (options.dryRun) console.log('\nThis was a dry run: nothing was stored.');
    });
  });
}

function print({ tallies, skipped, altered, unread }: ImportReport): void {
  for (const [kind, title] of Object.entries(TITLES)) {
    const tally = tallies[kind as Kind];
    console.log(`${title}: ${tally.created} created, ${tally.existing} already here, ${tally.skipped} skipped`);
  }
  printList('Skipped', [...skipped]);
  printList('To check', [...altered]);
  printList('Not imported, with the number of records that hold a value', unread);
}

function printList(title: string, lines: string[]): void {
  if (lines.length > 0) console.log(`\n${title}:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}
