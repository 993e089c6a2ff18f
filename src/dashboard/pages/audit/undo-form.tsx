import { Alert, Skeleton, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { OthersAffected } from '../../access/affected';
import { ChangeList } from '../../access/change-list';
import { PasswordNotices } from '../../access/password-notices';
import { api, unwrap, type Schemas } from '../../api/api';
import { usePreview } from '../../api/use-preview';
import { useHotel } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { Problem } from '../../ui/problem';
import { auditSentence } from '../../words/audit-sentence';
import { counted, humanize } from '../../words/names';
import { formatMoment } from '../../words/time';
import { useLabels } from '../../words/use-labels';

export function useSkippedSentence(): (grant: Schemas['SkippedGrant']) => string {
  const labels = useLabels();
  const nameOf = { nav: labels.module, role: humanize, permission: labels.permission };
  return ({ kind, value, reason, ended_at }) =>
    `${nameOf[kind](value)} does not come back. ${ended_at ? `It ended at ${formatMoment(ended_at)}.` : reason}`;
}

function Outcome({ result }: { result: Schemas['UndoResult'] }): ReactNode {
  const { changed, later_changes, skipped } = result;
  const saySkipped = useSkippedSentence();
  return (
    <>
      {changed ? (
        <ChangeList change={result} />
      ) : (
        <Text size="sm" fw={600}>
          There is nothing to restore.
        </Text>
      )}
      <OthersAffected change={result} />
      <PasswordNotices change={result} />
      {changed && later_changes > 0 && (
        <Alert color="amber">This also undoes {counted(later_changes, 'later change')} to their access.</Alert>
      )}
      {skipped.map((grant, index) => (
        <Text key={index} size="sm" c="dimmed">
          {saySkipped(grant)}
        </Text>
      ))}
    </>
  );
}

export function UndoForm({ entry }: { entry: Schemas['AuditRecord'] }): ReactNode {
  const path = { hotel: useHotel(), id: entry.id };
  const undo = (dry_run: boolean): Promise<Schemas['UndoResult']> =>
    unwrap(api.POST('/hotels/{hotel}/audit/{id}/undo', { params: { path, query: { dry_run } } }));
  const { data, error } = usePreview(['undo'], path, () => undo(true));
  return (
    <DialogForm label="Undo" done="The change is undone." disabled={!data?.changed} submit={() => undo(false)}>
      <Text size="sm">{auditSentence(entry)}</Text>
      {error ? <Problem>{error.message}</Problem> : data ? <Outcome result={data} /> : <Skeleton h={40} aria-busy />}
    </DialogForm>
  );
}
