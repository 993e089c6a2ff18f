import { StreamableFile } from '@nestjs/common';
import type { Readable } from 'node:stream';
import { CSV_CONTENT_TYPE, writeCsv, type CsvValue } from '../../infra/spreadsheets/index.js';
import type { DatedGrant, ReportRow, ReviewRow } from './review.dto.js';

const REPORT_HEADERS = {
  username: 'Username',
  name: 'Name',
  department: 'Department',
  is_active: 'Active',
  access_level: 'Access level',
  roles: 'Roles',
  navs: 'Modules',
  permissions: 'Permissions',
  grants: 'Grants',
  last_active_at: 'Last active',
  flags: 'Flags',
};
const DECISION_HEADERS = { verdict: 'Decision', note: 'Note', decided_by: 'Decided by', decided_at: 'Decided at' };
/** Last in both files, for programs that read columns by position. */
const LAST_HEADERS = { employee_number: 'Employee number' };
const UNDECIDED = { verdict: null, note: null, decided_by: null, decided_at: null };

function describeGrant({ kind, value, starts_at, expires_at }: DatedGrant): string {
  return [kind, value, starts_at && `from ${starts_at}`, expires_at && `until ${expires_at}`].filter(Boolean).join(' ');
}

function cellsOf(row: ReportRow): Record<keyof typeof REPORT_HEADERS | keyof typeof LAST_HEADERS, CsvValue> {
  return { ...row, grants: row.grants.map(describeGrant), flags: row.flags.map(({ text }) => text).join(' ') };
}

function download(name: string, csv: Readable): StreamableFile {
  return new StreamableFile(csv, { type: CSV_CONTENT_TYPE, disposition: `attachment; filename="${name}.csv"` });
}

export function reportCsv(rows: readonly ReportRow[]): StreamableFile {
  return download('access-report', writeCsv({ ...REPORT_HEADERS, ...LAST_HEADERS }, rows.map(cellsOf)));
}

export function reviewCsv(id: number, rows: readonly ReviewRow[]): StreamableFile {
  const cells = rows.map((row) => ({ ...cellsOf(row), ...(row.decision ?? UNDECIDED) }));
  return download(`access-review-${id}`, writeCsv({ ...REPORT_HEADERS, ...DECISION_HEADERS, ...LAST_HEADERS }, cells));
}
