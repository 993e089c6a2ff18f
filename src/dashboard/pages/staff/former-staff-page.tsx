import { Text } from '@mantine/core';
import { IconUserOff } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { RowButton } from '../../ui/action-button';
import { openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { FilterBar, SearchFilter } from '../../ui/filters';
import { Person } from '../../ui/named';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { fullName } from '../../words/names';
import { formatDate } from '../../words/time';
import { JobOfferForm } from './job-offer-form';

function takeBack(person: Schemas['FormerStaff']): void {
  const name = fullName(person);
  openDialog(
    `Take back ${name}`,
    <JobOfferForm
      label="Take back"
      done={`${name} is on the staff again.`}
      submit={(body) => unwrap(api.POST('/staff/{id}/restore', { params: { path: { id: person.id } }, body }))}
    >
      <Text size="sm">They keep their username, password and history. None of their old access comes back.</Text>
    </JobOfferForm>,
    'xl',
  );
}

export default function FormerStaffPage(): ReactNode {
  const hotel = useHotel();
  const { get, paging, isFiltered } = useFilters();
  const query = { ...paging, search: get('search') };
  const former = useQuery({
    queryKey: ['former-staff', hotel, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/staff/deleted', { params: { path: { hotel }, query } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Page
      title="Former staff"
      lead="People who were deleted here or moved to another hotel."
      back={{ to: `/hotels/${hotel}/staff`, label: 'Staff' }}
    >
      <Panel flush>
        <FilterBar>
          <SearchFilter label="Search by name or username" />
        </FilterBar>
        <PagedTable
          query={former}
          rowKey={({ id }) => id}
          columns={[
            { title: 'Name', cell: (person) => <Person name={fullName(person)} detail={person.username} /> },
            { title: 'Left', cell: ({ deleted_at }) => formatDate(deleted_at) },
          ]}
          actions={(person) => (
            <RowButton aria-label={`Take back ${fullName(person)}`} onClick={() => takeBack(person)}>
              Take back
            </RowButton>
          )}
          empty={<Empty icon={IconUserOff} title={isFiltered ? 'Nobody matches' : 'Nobody has been deleted'} />}
        />
      </Panel>
    </Page>
  );
}
