import { Progress, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel, useViewer } from '../../session/viewer';
import { ActionButton } from '../../ui/action-button';
import { confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { ExportButton } from '../../ui/export-button';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { formatDate } from '../../words/time';
import { ReviewRows, useReviewFilters, type ReviewPath } from './review-rows';

function SignOffForm({ path }: { path: ReviewPath }): ReactNode {
  const form = useForm({ initialValues: { note: '' } });
  return (
    <DialogForm
      form={form}
      label="Sign off"
      done="The review is signed off."
      submit={() =>
        unwrap(api.POST('/hotels/{hotel}/access-reviews/{id}/sign-off', { params: { path }, body: form.values }))
      }
    >
      <Textarea
        label="Note"
        description="It goes into the audit trail with your name."
        {...form.getInputProps('note')}
      />
    </DialogForm>
  );
}

function Standing({
  review: { kept, revoked, pending, signed_at, signed_by, note },
}: {
  review: Schemas['ReviewProgress'];
}): ReactNode {
  const decided = kept + revoked;
  return (
    <Panel>
      <Stack gap="xs">
        <Text size="sm" fw={600}>
          {kept} kept, {revoked} revoked.{' '}
          {signed_at ? `Signed off by ${signed_by} on ${formatDate(signed_at)}.` : `${pending} to decide.`}
        </Text>
        <Progress
          aria-label="Decided"
          value={pending > 0 && !signed_at ? (100 * decided) / (decided + pending) : 100}
        />
        {note && <Text size="sm">{note}</Text>}
      </Stack>
    </Panel>
  );
}

export default function ReviewPage(): ReactNode {
  const path = { hotel: useHotel(), id: Number(useParams().id) };
  const isForHotel = useViewer().can('review.manage.assigned');
  const list = `/hotels/${path.hotel}/review`;
  const query = useQuery({
    queryKey: ['review', path],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/access-reviews/{id}', { params: { path } })),
  });
  const review = query.data;
  const filters = useReviewFilters();
  const discard = (): void =>
    confirm('Discard this review?', 'Its decisions are forgotten. What it revoked stays revoked.', {
      label: 'Discard',
      submit: () => unwrap(api.DELETE('/hotels/{hotel}/access-reviews/{id}', { params: { path } })),
      leaveFor: list,
    });
  const actions = (
    <>
      <ExportButton
        request={() =>
          api.GET('/hotels/{hotel}/access-reviews/{id}/export', { params: { path, query: filters }, parseAs: 'blob' })
        }
      />
      {review?.status === 'open' && isForHotel && (
        <>
          <ActionButton variant="default" onClick={discard}>
            Discard
          </ActionButton>
          <ActionButton
            refusal={review.sign_off_refusal}
            onClick={() => openDialog('Sign off this review', <SignOffForm path={path} />)}
          >
            Sign off
          </ActionButton>
        </>
      )}
    </>
  );
  return (
    <Page
      title={review ? `Review of ${formatDate(review.started_at)}` : 'Review'}
      lead={!isForHotel && 'Only your department is shown. An admin of the whole hotel signs the review off.'}
      back={{ to: list, label: 'Access review' }}
      actions={review && actions}
    >
      <Loaded query={query}>
        {(loaded) => (
          <>
            <Standing review={loaded} />
            <ReviewRows path={path} isOpen={loaded.status === 'open'} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
