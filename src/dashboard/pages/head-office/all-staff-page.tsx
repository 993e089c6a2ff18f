import { IconUsersGroup } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { toChoices, useHotels } from '../../api/lists';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar, SearchFilter } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { StaffActions } from '../staff/staff-actions';
import { ACCESS_COLUMNS, AccessFilters, OrderChoice, StaffName, staffQuery } from '../staff/staff-list';

export default function AllStaffPage(): ReactNode {
  const filters = useFilters();
  const hotels = useHotels().data;
  const query = { ...staffQuery(filters), hotel: filters.get('hotel') };
  const staff = useQuery({
    queryKey: ['all-staff', query],
    queryFn: () => unwrap(api.GET('/staff', { params: { query } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Page title="All staff" lead="Everyone in every hotel.">
      <Panel flush>
        <FilterBar>
          <SearchFilter label="Search by name or email" />
          <ChoiceFilter name="hotel" label="Hotel" any="All hotels" choices={toChoices(hotels)} />
          <AccessFilters />
          <OrderChoice seesAccess />
        </FilterBar>
        <PagedTable
          query={staff}
          rowKey={({ id }) => id}
          columns={[
            { title: 'Name', sortBy: 'name', cell: (person) => <StaffName staff={person} /> },
            { title: 'Hotel', cell: (person) => person.hotel_name },
            ...ACCESS_COLUMNS,
          ]}
          actions={(person) => <StaffActions staff={person} />}
          empty={<Empty icon={IconUsersGroup} title={filters.isFiltered ? 'Nobody matches' : 'No staff yet'} />}
        />
      </Panel>
    </Page>
  );
}
