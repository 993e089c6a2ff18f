import { Group } from '@mantine/core';
import { IconUserCheck } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { RowButton } from '../../ui/action-button';
import { confirm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Person } from '../../ui/named';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { TextLink } from '../../ui/text-link';
import { useFilters } from '../../ui/use-filters';
import { fullName } from '../../words/names';
import { formatMoment } from '../../words/time';
import { JobOfferForm } from '../staff/job-offer-form';

type Pending = Schemas['PendingUser'];

function ApproveForm({ user }: { user: Pending }): ReactNode {
  const path = { hotel: useHotel(), user: user.user_id };
  return (
    <JobOfferForm
      label="Approve"
      done={`${fullName(user)} is now on the staff.`}
      submit={(body) => unwrap(api.POST('/hotels/{hotel}/registrations/{user}/approve', { params: { path }, body }))}
    />
  );
}

function Verdicts({ user }: { user: Pending }): ReactNode {
  const path = { hotel: useHotel(), user: user.user_id };
  const name = fullName(user);
  const reject = (): void =>
    confirm(`Reject ${name}?`, 'They get no access. To ask again they need a new code.', {
      label: 'Reject',
      submit: () => unwrap(api.POST('/hotels/{hotel}/registrations/{user}/reject', { params: { path } })),
      done: ({ detail }) => detail,
    });
  return (
    <Group gap={4} wrap="nowrap">
      <RowButton color="red" aria-label={`Reject ${name}`} onClick={reject}>
        Reject
      </RowButton>
      <RowButton
        variant="filled"
        aria-label={`Approve ${name}`}
        refusal={user.approve_refusal}
        onClick={() => openDialog(`Approve ${name}`, <ApproveForm user={user} />, 'xl')}
      >
        Approve
      </RowButton>
    </Group>
  );
}

export default function ApprovalsPage(): ReactNode {
  const hotel = useHotel();
  const { paging } = useFilters();
  const pending = useQuery({
    queryKey: ['registrations', hotel, paging],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/registrations', { params: { path: { hotel }, query: paging } })),
  });
  return (
    <Page
      title="Approvals"
      lead="People who registered with one of your codes. They have no access until you approve them."
    >
      <Panel flush>
        <PagedTable
          query={pending}
          rowKey={({ user_id }) => user_id}
          columns={[
            { title: 'Name', cell: (user) => <Person name={fullName(user)} detail={user.username} /> },
            { title: 'Contact', cell: ({ email, phone_number }) => [email, phone_number].filter(Boolean).join(' · ') },
            { title: 'Registered', cell: ({ registered_at }) => formatMoment(registered_at) },
          ]}
          actions={(user) => <Verdicts user={user} />}
          empty={
            <Empty
              icon={IconUserCheck}
              title="Nobody is waiting"
              action={<TextLink to={`/hotels/${hotel}/codes`}>Issue registration codes</TextLink>}
            >
              Newcomers appear here once they have used a code.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
