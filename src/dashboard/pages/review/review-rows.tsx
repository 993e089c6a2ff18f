import { Button, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconChecks } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Affected } from '../../access/affected';
import { api, unwrap, type Schemas } from '../../api/api';
import { useAction } from '../../api/use-action';
import { usePreview } from '../../api/use-preview';
import { useViewer } from '../../session/viewer';
import { RowButton } from '../../ui/action-button';
import { DialogForm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { useFilters } from '../../ui/use-filters';
import { WideActions } from '../../ui/wide-actions';
import { choicesOf } from '../../words/names';
import { identityOf, REPORT_COLUMNS } from './report-columns';
import { ReportFilters, useReportFilters } from './report-filters';

type Row = Schemas['ReviewRow'];

export interface ReviewPath {
  hotel: string;
  id: number;
}

function decide(path: ReviewPath, body: Schemas['NewDecisions'], dry_run = false): Promise<Schemas['DecisionsResult']> {
  return unwrap(
    api.POST('/hotels/{hotel}/access-reviews/{id}/decisions', { params: { path, query: { dry_run } }, body }),
  );
}

function RevokeForm({ path, row }: { path: ReviewPath; row: Row }): ReactNode {
  const form = useForm({ initialValues: { note: '' } });
  const revocation: Schemas['NewDecisions'] = { staff_ids: [row.staff_id], verdict: 'revoke' };
  const preview = usePreview(['revoke', path], revocation, (body) => decide(path, body, true));
  const edit = useViewer().can('permission.manage') ? 'edit' : 'ask an admin to edit';
  return (
    <DialogForm
      danger
      form={form}
      label="Revoke and deactivate"
      done="Their access is revoked, and they are deactivated."
      submit={() => decide(path, { ...revocation, ...form.values })}
    >
      <Text size="sm">
        This deactivates {row.name} ({identityOf(row)}) at once, and takes away their level, roles, modules and
        permissions. To take away less, {edit} their access, and then keep them.
      </Text>
      <Affected preview={preview} />
      <TextInput label="Note" {...form.getInputProps('note')} />
    </DialogForm>
  );
}

function decision({ pending, decision: made }: Row): ReactNode {
  if (pending) return <Status tone="waiting">To decide</Status>;
  return (
    made && (
      <Status tone={made.verdict === 'keep' ? 'good' : 'bad'}>{made.verdict === 'keep' ? 'Kept' : 'Revoked'}</Status>
    )
  );
}

export function useReviewFilters(): ReturnType<typeof useReportFilters> & { pending?: boolean } {
  return { ...useReportFilters(), pending: useFilters().flag('pending') };
}

export function ReviewRows({ path, isOpen }: { path: ReviewPath; isOpen: boolean }): ReactNode {
  const query = { ...useFilters().paging, ...useReviewFilters() };
  const rows = useQuery({
    queryKey: ['review-rows', path, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/access-reviews/{id}/staff', { params: { path, query } })),
    placeholderData: keepPreviousData,
  });
  const keep = useAction((staff_ids: number[]) => decide(path, { staff_ids, verdict: 'keep' }));
  const undecided = (rows.data?.results ?? []).filter(({ pending }) => pending).map(({ staff_id }) => staff_id);
  // Until it is read again, the list may be another page's, or be from before a decision.
  const isCurrent = rows.isSuccess && !rows.isFetching && !keep.isPending;

  const verdicts = (row: Row): ReactNode =>
    row.is_active && (
      <WideActions>
        {row.pending && (
          <RowButton aria-label={`Keep ${row.name} (${row.username})`} onClick={() => keep.mutate([row.staff_id])}>
            Keep
          </RowButton>
        )}
        <RowButton
          color="red"
          aria-label={`Revoke and deactivate ${row.name} (${row.username})`}
          refusal={row.revoke_refusal}
          onClick={() => openDialog(`Revoke and deactivate ${row.name}?`, <RevokeForm path={path} row={row} />)}
        >
          Revoke and deactivate
        </RowButton>
      </WideActions>
    );

  return (
    <Panel flush>
      <FilterBar>
        <ReportFilters />
        {isOpen && (
          <ChoiceFilter
            name="pending"
            label="Decision"
            any="Decided or not"
            choices={choicesOf({ true: 'To decide', false: 'Decided' })}
          />
        )}
        {isOpen && (
          <Button
            variant="default"
            disabled={!isCurrent || undecided.length === 0}
            onClick={() => keep.mutate(undecided)}
          >
            Keep the rest of this page
          </Button>
        )}
      </FilterBar>
      <PagedTable
        query={rows}
        rowKey={({ staff_id }) => staff_id}
        columns={[...REPORT_COLUMNS, { title: 'Decision', cell: decision }]}
        actions={isOpen ? verdicts : undefined}
        empty={<Empty icon={IconChecks} title="Nobody to show" />}
      />
    </Panel>
  );
}
