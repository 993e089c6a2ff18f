import { IconBuildingSkyscraper, IconPencil, IconPlayerPause, IconPlayerPlay, IconPlus } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { api, unwrap, type Schemas } from '../../api/api';
import { useViewer } from '../../session/viewer';
import { ActionMenu } from '../../ui/action-menu';
import { confirm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar, SearchFilter } from '../../ui/filters';
import { LinkButton } from '../../ui/link-button';
import { Person } from '../../ui/named';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { useFilters } from '../../ui/use-filters';
import { choicesOf, GOVERNANCE_NAMES } from '../../words/names';
import { GovernForm } from './govern-form';

function HotelActions({ hotel }: { hotel: Schemas['HotelRecord'] }): ReactNode {
  const { name, slug, is_active } = hotel;
  const verb = is_active ? 'Suspend' : 'Activate';
  const switchActive = (): void =>
    confirm(
      `${verb} ${name}?`,
      is_active
        ? 'All its staff lose their access until it is activated. Nothing is deleted.'
        : 'Its staff can sign in and work.',
      {
        label: verb,
        danger: is_active,
        done: `${name} is ${is_active ? 'suspended' : 'active'}.`,
        submit: () =>
          unwrap(api.PATCH('/hotels/{hotel}', { params: { path: { hotel: slug } }, body: { is_active: !is_active } })),
      },
    );
  return (
    <ActionMenu
      subject={name}
      actions={[
        {
          label: 'Governance and identifier',
          icon: IconPencil,
          run: () => openDialog(name, <GovernForm hotel={hotel} />, 'lg'),
        },
        { label: verb, icon: is_active ? IconPlayerPause : IconPlayerPlay, danger: is_active, run: switchActive },
      ]}
    />
  );
}

export default function HotelsPage(): ReactNode {
  const { can } = useViewer();
  const { get, flag, paging, isFiltered } = useFilters();
  const query = { ...paging, search: get('search'), is_active: flag('is_active') };
  const hotels = useQuery({
    queryKey: ['hotel-list', query],
    queryFn: () => unwrap(api.GET('/hotels', { params: { query } })),
    placeholderData: keepPreviousData,
  });
  if (hotels.data?.count === 0 && !hotels.isFetching && !isFiltered && can('hotel.create'))
    return <Navigate to="new" replace />;
  return (
    <Page
      title="Hotels"
      lead="Every hotel in the group."
      actions={
        can('hotel.create') && (
          <LinkButton to="new" icon={IconPlus}>
            New hotel
          </LinkButton>
        )
      }
    >
      <Panel flush>
        <FilterBar>
          <SearchFilter label="Search hotels" />
          <ChoiceFilter
            name="is_active"
            label="Status"
            any="Any status"
            choices={choicesOf({ true: 'Active', false: 'Suspended' })}
          />
        </FilterBar>
        <PagedTable
          query={hotels}
          rowKey={({ id }) => id}
          columns={[
            { title: 'Hotel', cell: ({ name, slug }) => <Person name={name} detail={slug} to={`/hotels/${slug}`} /> },
            { title: 'Governance', cell: ({ governance }) => GOVERNANCE_NAMES[governance] },
            { title: 'Time zone', cell: ({ timezone }) => timezone.replaceAll('_', ' ') },
            {
              title: 'Status',
              cell: ({ is_active }) => (
                <Status tone={is_active ? 'good' : 'bad'}>{is_active ? 'Active' : 'Suspended'}</Status>
              ),
            },
          ]}
          actions={can('hotel.govern') ? (hotel) => <HotelActions hotel={hotel} /> : undefined}
          empty={<Empty icon={IconBuildingSkyscraper} title={isFiltered ? 'No hotel matches' : 'No hotels yet'} />}
        />
      </Panel>
    </Page>
  );
}
