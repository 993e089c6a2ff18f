import { Text } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Page, Schemas } from '../../api/api';
import { useViewer } from '../../session/viewer';
import { RowButton } from '../../ui/action-button';
import { openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { PagedTable } from '../../ui/paged-table';
import { Tags } from '../../ui/tags';
import { WideActions } from '../../ui/wide-actions';
import { auditSentence } from '../../words/audit-sentence';
import { formatMoment } from '../../words/time';
import { EntryDetails } from './entry-details';
import { UndoAllButton } from './undo-all-form';
import { UndoForm } from './undo-form';

type Entry = Schemas['AuditRecord'];

export function AuditTable({
  entries,
  acrossHotels = false,
}: {
  entries: UseQueryResult<Page<Entry>>;
  acrossHotels?: boolean;
}): ReactNode {
  const undoes = useViewer().can('permission.manage') && !acrossHotels;
  return (
    <PagedTable
      query={entries}
      rowKey={({ id }) => id}
      columns={[
        { title: 'What happened', cell: auditSentence },
        acrossHotels && { title: 'Hotel', cell: ({ hotel }) => <Tags names={[hotel?.name ?? 'Head office']} /> },
        {
          title: 'When',
          cell: ({ at }) => (
            <Text component="time" dateTime={at} size="sm" c="dimmed" textWrap="nowrap">
              {formatMoment(at)}
            </Text>
          ),
        },
      ]}
      actions={(entry) => (
        <WideActions>
          {undoes && entry.undoable && (
            <RowButton onClick={() => openDialog('Undo this change?', <UndoForm entry={entry} />)}>Undo</RowButton>
          )}
          {!acrossHotels && <UndoAllButton entry={entry} />}
          <RowButton color="gray" onClick={() => openDialog('Audit entry', <EntryDetails entry={entry} />, 'lg')}>
            Details
          </RowButton>
        </WideActions>
      )}
      empty={
        <Empty icon={IconHistory} title="No entries">
          Nothing of this kind has happened yet.
        </Empty>
      }
    />
  );
}
