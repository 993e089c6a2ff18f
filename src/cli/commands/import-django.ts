import type { Command } from 'commander';
import { reportText } from '../../integrations/django/report-text.js';
import type { ImportOptions } from '../../integrations/django/run.js';
import { counted, withProgress } from '../progress.js';
import { withApplication } from '../with-application.js';

export function addImportDjango(program: Command): void {
  program
    .command('import-django')
    .description('bring in the hotels, users and staff of a Django backend; a second run changes nothing')
    .argument('<file>', 'the output of manage.py dumpdata, as JSON or JSON Lines, gzipped or not')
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
      const report = await withProgress(doing, () => app.get(DjangoImportService).import(records, options));
      console.log(reportText(report));
      if (options.dryRun) console.log('\nThis was a dry run: nothing was stored.');
    });
  });
}
