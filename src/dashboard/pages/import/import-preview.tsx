import { Alert, Text } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { useDepartments, useRoles } from '../../api/lists';
import { LongTable } from '../../ui/long-table';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { counted, humanize } from '../../words/names';
import { useLabels } from '../../words/use-labels';
import type { ImportResult } from './send-file';

const columnName = (column: string): string => (column === 'navs' ? 'Modules' : humanize(column));

export function Remarks({
  result: { ignored_columns, warnings, password_notices = [] },
}: {
  result: ImportResult;
}): ReactNode {
  const remarks = [
    ...(ignored_columns.length > 0 ? [`Ignored columns: ${ignored_columns.join(', ')}.`] : []),
    ...warnings,
    ...password_notices.map(({ text }) => text),
  ];
  if (remarks.length === 0) return null;
  return (
    <Alert color="amber" icon={<IconInfoCircle size={18} />}>
      {remarks.map((remark, index) => (
        <div key={index}>{remark}</div>
      ))}
    </Alert>
  );
}

export function Faults({ faults }: { faults: Schemas['ImportFault'][] }): ReactNode {
  return (
    <Panel
      flush
      title={`This file has ${counted(faults.length, 'fault')}`}
      lead="Nothing was imported. Mend the file, and choose it again."
    >
      <LongTable
        rows={faults}
        columns={[
          {
            title: 'Where',
            cell: ({ row, column }) => (
              <Named name={row ? `Row ${row}` : 'The file'} detail={column && columnName(column)} />
            ),
          },
          {
            title: 'Fault',
            cell: ({ message }) => (
              <Text size="sm" c="red.7">
                {message}
              </Text>
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function RowChanges({ rows }: { rows: Schemas['ImportedRow'][] }): ReactNode {
  const labels = useLabels();
  const named: Record<string, { slug: string; name: string }[] | undefined> = {
    roles: useRoles().data,
    department: useDepartments().data,
  };

  /** Cells come as the export writes them, with slugs. */
  function inWords(column: string, cell = ''): string {
    if (column === 'access_level') return humanize(cell);
    const nameOf = (slug: string): string =>
      column === 'navs' ? labels.module(slug) : (named[column]?.find((each) => each.slug === slug)?.name ?? slug);
    return (column === 'navs' || column in named ? cell.split('; ').map(nameOf).join(', ') : cell) || '(none)';
  }

  function changes(row: Schemas['ImportedRow']): ReactNode {
    const [before, after] = [row.before, row.after] as [Record<string, string>, Record<string, string>];
    const isNew = row.action === 'create';
    const columns = Object.keys(after).filter(
      (column) => !isNew || (after[column] && !['username', 'active'].includes(column)),
    );
    return (
      <div>
        {columns.map((column) => (
          <Text key={column} span size="sm" display="inline-block" mr="md">
            <Text span inherit c="dimmed">
              {columnName(column)}{' '}
            </Text>
            {!isNew && `${inWords(column, before[column])} → `}
            {inWords(column, after[column])}
          </Text>
        ))}
      </div>
    );
  }

  return (
    <LongTable
      rows={rows}
      columns={[
        { title: 'Person', cell: ({ username, row }) => <Named name={username} detail={`Row ${row}`} /> },
        {
          title: 'Action',
          cell: ({ action }) => (
            <Status tone={action === 'create' ? 'good' : 'waiting'}>{action === 'create' ? 'New' : 'Changed'}</Status>
          ),
        },
        { title: 'Details', cell: changes },
      ]}
    />
  );
}
