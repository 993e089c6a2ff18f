import { Stack, Text } from '@mantine/core';
import { IconBuildingSkyscraper, IconShieldCheck } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../../api/api';
import { useViewer } from '../../../session/viewer';
import { hotelPath } from '../../../shell/menu';
import { ActionButton } from '../../../ui/action-button';
import { openDialog } from '../../../ui/dialogs';
import { Empty } from '../../../ui/empty';
import { FilterBar, SearchFilter } from '../../../ui/filters';
import { Named } from '../../../ui/named';
import { Page } from '../../../ui/page';
import { PagedTable } from '../../../ui/paged-table';
import { Panel } from '../../../ui/panel';
import { Status } from '../../../ui/tags';
import { TextLink } from '../../../ui/text-link';
import { useFilters } from '../../../ui/use-filters';
import { counted } from '../../../words/names';
import { formatDate, formatDay, formatMoment } from '../../../words/time';
import { VerifyButton, VerifyEveryTrail } from './verify-trails';

type Row = Schemas['HotelOverview'];

const MOST_ADMINS = 4;
const CONCERN_COLOURS = { urgent: 'red.9', warning: 'gray.9', note: 'dimmed' };
const TRAIL_STATES = {
  unverified: ['off', 'Not verified'],
  intact: ['good', 'Was intact'],
  broken: ['bad', 'Broken'],
  uncheckable: ['waiting', 'Key missing'],
} as const;

function Aside({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed">
      {children}
    </Text>
  );
}

function Hotel({ hotel, is_active, concerns }: Row): ReactNode {
  const isUrgent = concerns[0]?.severity === 'urgent';
  const badge = isUrgent ? <Status tone="bad">Urgent</Status> : !is_active && <Status tone="off">Suspended</Status>;
  return (
    <Stack gap={2}>
      <Named name={hotel.name} to={`/hotels/${hotel.slug}`} badge={badge} />
      {concerns.map(({ code, severity, text }) => (
        <Text key={code} size="xs" c={CONCERN_COLOURS[severity]} fw={severity === 'urgent' ? 560 : undefined}>
          {text}
        </Text>
      ))}
      {concerns.length === 0 && <Aside>Nothing amiss in what you may see.</Aside>}
    </Stack>
  );
}

function Admins({ hotel, staff }: Row): ReactNode {
  const admins = staff?.admins ?? [];
  if (admins.length === 0) return 'None';
  return (
    <div>
      {admins.slice(0, MOST_ADMINS).map(({ staff_id, name, ends_on }) => (
        <div key={staff_id}>
          <TextLink to={hotelPath(hotel.slug, `staff/${staff_id}`)}>{name}</TextLink>
          {ends_on && <Aside>Until {formatDay(ends_on)}</Aside>}
        </div>
      ))}
      {admins.length > MOST_ADMINS && <Aside>And {admins.length - MOST_ADMINS} more</Aside>}
    </div>
  );
}

function People({ hotel, staff, review }: Row): ReactNode {
  return (
    <Stack gap={0} style={{ whiteSpace: 'nowrap' }}>
      {staff && <TextLink to={hotelPath(hotel.slug, 'staff?status=active')}>{staff.active} active</TextLink>}
      {staff && <TextLink to={hotelPath(hotel.slug, 'staff?status=invited')}>{staff.invited} invited</TextLink>}
      {review && <TextLink to={hotelPath(hotel.slug, 'review/report?flag=dormant')}>{review.dormant} dormant</TextLink>}
    </Stack>
  );
}

function Coverage({ staff }: Row): ReactNode {
  if (!staff?.active) return 'Nobody active';
  return (
    <div>
      {Math.floor((100 * staff.with_second_factor) / staff.active)}%
      <Aside>
        {staff.with_second_factor} of {staff.active}
      </Aside>
    </div>
  );
}

function Review({ hotel, review }: Row): ReactNode {
  return (
    <div>
      <TextLink to={hotelPath(hotel.slug, 'review')}>
        {review?.last_signed_at ? formatDate(review.last_signed_at) : 'Never'}
      </TextLink>
      {review?.open_since && <Aside>One has been open since {formatDate(review.open_since)}</Aside>}
    </div>
  );
}

function Trail({ trail }: Row): ReactNode {
  if (!trail) return null;
  const [tone, words] = TRAIL_STATES[trail.state];
  return (
    <div>
      <Status tone={tone}>{words}</Status>
      {trail.verified_at && <Aside>{formatMoment(trail.verified_at)}</Aside>}
      {!!trail.entries_since && <Aside>{counted(trail.entries_since, 'entry', 'entries')} since, not verified</Aside>}
    </div>
  );
}

export default function OverviewPage(): ReactNode {
  const { can } = useViewer();
  const { get, paging, isFiltered } = useFilters();
  const query = { ...paging, search: get('search') };
  const overview = useQuery({
    queryKey: ['overview', query],
    queryFn: () => unwrap(api.GET('/platform/overview', { params: { query } })),
    placeholderData: keepPreviousData,
  });
  const [seesStaff, seesReviews, seesTrails] = [can('staff.read.all'), can('review.manage.all'), can('audit.read.all')];
  const caveat = ' An audit trail shows as it was when head office last verified it.';
  return (
    <Page
      title="Overview"
      lead={`Every hotel, worst first.${seesTrails ? caveat : ''}`}
      actions={
        seesTrails && (
          <ActionButton
            variant="default"
            icon={IconShieldCheck}
            onClick={() => openDialog('Verify every trail', <VerifyEveryTrail />)}
          >
            Verify every trail
          </ActionButton>
        )
      }
    >
      <Panel flush>
        <FilterBar>
          <SearchFilter label="Search hotels" />
        </FilterBar>
        <PagedTable
          query={overview}
          rowKey={({ hotel }) => hotel.id}
          columns={[
            { title: 'Hotel', cell: Hotel },
            seesStaff && { title: 'Admins', cell: Admins },
            (seesStaff || seesReviews) && { title: 'People', cell: People },
            seesStaff && { title: 'Second factor', cell: Coverage },
            seesReviews && { title: 'Last review', cell: Review },
            seesTrails && { title: 'Audit trail', cell: Trail },
          ]}
          actions={seesTrails ? ({ hotel }) => <VerifyButton hotel={hotel} /> : undefined}
          empty={<Empty icon={IconBuildingSkyscraper} title={isFiltered ? 'No hotel matches' : 'No hotels yet'} />}
        />
      </Panel>
    </Page>
  );
}
