import { IconChecklist, IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api, unwrap } from '../../api/api';
import { useAction } from '../../api/use-action';
import { useHotel, useViewer } from '../../session/viewer';
import { ActionButton } from '../../ui/action-button';
import { Empty } from '../../ui/empty';
import { LinkButton } from '../../ui/link-button';
import { Named } from '../../ui/named';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { useFilters } from '../../ui/use-filters';
import { formatDate } from '../../words/time';

export default function ReviewsTab(): ReactNode {
  const hotel = useHotel();
  const isForHotel = useViewer().can('review.manage.assigned');
  const navigate = useNavigate();
  const { paging } = useFilters();
  const path = { hotel };
  const reviews = useQuery({
    queryKey: ['reviews', hotel, paging],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/access-reviews', { params: { path, query: paging } })),
  });
  const start = useAction(() => unwrap(api.POST('/hotels/{hotel}/access-reviews', { params: { path } })), {
    onDone: ({ id }) => navigate(String(id)),
  });
  const open = reviews.data?.results.find(({ status }) => status === 'open');
  const action = open ? (
    <LinkButton to={String(open.id)}>Continue the review</LinkButton>
  ) : (
    <ActionButton
      icon={IconPlus}
      refusal={isForHotel ? null : 'An admin of the whole hotel starts a review. You then decide on your own people.'}
      loading={start.isPending}
      onClick={() => start.mutate()}
    >
      Start a review
    </ActionButton>
  );
  return (
    <Panel
      flush
      title="Reviews"
      lead={
        isForHotel
          ? "Keep or revoke each person's access, then sign off. Revoking deactivates them."
          : 'Keep or revoke the access of each person in your department. Revoking deactivates them.'
      }
      actions={action}
    >
      <PagedTable
        query={reviews}
        rowKey={({ id }) => id}
        columns={[
          {
            title: 'Review',
            cell: (review) => (
              <Named
                name={formatDate(review.started_at)}
                detail={`Started by ${review.started_by}`}
                to={String(review.id)}
              />
            ),
          },
          { title: 'Decisions', cell: ({ kept, revoked }) => `${kept} kept, ${revoked} revoked` },
          {
            title: 'Status',
            cell: ({ signed_by }) => (
              <Status tone={signed_by ? 'good' : 'waiting'}>{signed_by ? `Signed off by ${signed_by}` : 'Open'}</Status>
            ),
          },
        ]}
        empty={
          <Empty icon={IconChecklist} title="No reviews yet">
            A signed review goes into the audit trail, ready for an auditor.
          </Empty>
        }
      />
    </Panel>
  );
}
