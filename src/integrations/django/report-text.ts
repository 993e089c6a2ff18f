import type { Findings, ImportReport, Kind } from './report.js';

const TITLES: Record<Kind, string> = {
  hotel: 'Hotels',
  user: 'Users',
  staff: 'Staff',
  nav: 'Navigation items',
  department: 'Departments',
  role: 'Roles',
};

/** From this many records on, what they share is said once. */
const MANY = 3;

function linesOf(findings: Findings): string[] {
  return [...findings].flatMap(([what, records]) =>
    records.size < MANY
      ? [...records].map((record) => `${record}: ${what}`)
      : [`Each of these ${records.size}: ${what}`, ...[...records].map((record) => `  ${record}`)],
  );
}

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [[`${title}:`, ...lines].join('\n  ')] : [];

/** What matters most comes first. */
export function reportText({ warnings, skipped, altered, unread, tallies }: ImportReport): string {
  const totals = Object.entries(TITLES).map(([kind, title]) => {
    const tally = tallies[kind as Kind];
    return `${title}: ${tally.created} created, ${tally.existing} already here, ${tally.skipped} skipped`;
  });
  return [
    ...section('Warnings', linesOf(warnings)),
    ...section('Skipped', linesOf(skipped)),
    ...section('To check', linesOf(altered)),
    ...section('Not imported, with the number of records that hold a value', unread),
    totals.join('\n'),
  ].join('\n\n');
}
