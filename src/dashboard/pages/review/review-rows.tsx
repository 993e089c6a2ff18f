import { Button, Group, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconChecks } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Affected } from '../../access/affected';
import { api, unwrap, type Schemas } from '../../api/api';
import { useAction } from '../../api/use-action';
import { usePreview } from '../../api/use-preview';
import { RowButton } from '../../ui/action-button';
import { DialogForm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { useFilters } from '../../ui/use-filters';
import { choicesOf } from '../../words/names';
import { FlagFilter, REPORT_COLUMNS, type FlagKind } from './report-columns';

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

function RevokeForm({ path, staffId }: { path: ReviewPath; staffId: number }): ReactNode {
  const form = useForm({ initialValues: { note: '' } });
  const revocation: Schemas['NewDecisions'] = { staff_ids: [staffId], verdict: 'revoke' };
  const preview = usePreview(['revoke', path], revocation, (body) => decide(path, body, true));
  return (
    <DialogForm
      danger
      form={form}
      label="Revoke"
      done="Their access is revoked."
      submit={() => decide(path, { ...revocation, ...form.values })}
    >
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

export function ReviewRows({ path, isOpen }: { path: ReviewPath; isOpen: boolean }): ReactNode {
  const { get, flag, paging } = useFilters();
  const query = { ...paging, flag: get('flag') as FlagKind | undefined, pending: flag('pending') };
  const rows = useQuery({
    queryKey: ['review-rows', path, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/access-reviews/{id}/staff', { params: { path, query } })),
    placeholderData: keepPreviousData,
  });
  const keep = useAction((staff_ids: number[]) => decide(path, { staff_ids, verdict: 'keep' }));
  const undecided = (rows.data?.results ?? []).filter(({ pending }) => pending).map(({ staff_id }) => staff_id);

  const verdicts = ({ staff_id, name, pending, is_active, revoke_refusal }: Row): ReactNode =>
    is_active && (
      <Group gap={4} wrap="nowrap" justify="flex-end">
        {pending && (
          <RowButton aria-label={`Keep ${name}`} onClick={() => keep.mutate([staff_id])}>
            Keep
          </RowButton>
        )}
        <RowButton
          color="red"
          aria-label={`Revoke ${name}`}
          refusal={revoke_refusal}
          onClick={() => openDialog(`Revoke the access of ${name}?`, <RevokeForm path={path} staffId={staff_id} />)}
        >
          Revoke
        </RowButton>
      </Group>
    );

  return (
    <Panel flush>
      <FilterBar>
        <FlagFilter />
        {isOpen && (
          <ChoiceFilter
            name="pending"
            label="Decision"
            any="Decided or not"
            choices={choicesOf({ true: 'To decide', false: 'Decided' })}
          />
        )}
        {isOpen && (
          <Button variant="default" disabled={undecided.length === 0} onClick={() => keep.mutate(undecided)}>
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
