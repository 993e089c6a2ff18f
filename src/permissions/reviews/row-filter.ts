import { searchText } from '../../infra/database/search-text.js';
import type { ReportQuery, ReportRow } from './review.dto.js';

/** Rows are filtered as they are shown, so a signed review goes by the names and departments of its day. */
export function rowFilter({ flag, department, search }: ReportQuery): (row: ReportRow) => boolean {
  const words = searchText(search).split(/\s+/).filter(Boolean);
  const hasWord = (row: ReportRow, word: string): boolean =>
    searchText([row.name, row.username, row.department, row.employee_number].join('\n')).includes(word);
  return (row) =>
    (flag === undefined || row.flags.some(({ kind }) => kind === flag)) &&
    (department === undefined || row.department_slug === department) &&
    words.every((word) => hasWord(row, word));
}
