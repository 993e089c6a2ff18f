import { Box, SimpleGrid, Text } from '@mantine/core';
import { IconUserX } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, unwrap, type Schemas } from '../../../api/api';
import { useViewer } from '../../../session/viewer';
import { ActionButton } from '../../../ui/action-button';
import { DataTable } from '../../../ui/data-table';
import { openDialog } from '../../../ui/dialogs';
import { Loaded } from '../../../ui/loaded';
import { Page } from '../../../ui/page';
import { Panel } from '../../../ui/panel';
import { Tags } from '../../../ui/tags';
import { TextLink } from '../../../ui/text-link';
import { LEVEL_NAMES } from '../../../words/names';
import { formatDate, formatDay } from '../../../words/time';
import { GRANT_COLUMNS, isSpecial } from '../../staff/editor/grants-panel';
import { staffPath, StaffStatus } from '../../staff/staff-list';
import { EndAccessForm } from './end-access-form';
import { officeRoles, waysIn } from './holding-words';
import { AddJobButton } from './person-actions';

type Holdings = Schemas['UserHoldings'];

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text component="dt" size="xs" c="dimmed" mb={4}>
        {name}
      </Text>
      <Text component="dd" size="sm" m={0}>
        {children}
      </Text>
    </div>
  );
}

const tagsOrNone = (names: string[] = []): ReactNode => (names.length > 0 ? <Tags names={names} /> : 'None');

function workingDays({ starts_on, ends_on }: Schemas['StaffRecord']): string {
  const end = ends_on ? `Until ${formatDay(ends_on)}` : 'No end';
  return starts_on ? `From ${formatDay(starts_on)}. ${end}` : end;
}

function JobPanel({ staff, hotel_is_active, nav_names, grants }: Schemas['HeldJob']): ReactNode {
  return (
    <Panel
      flush
      title={staff.hotel_name}
      lead={
        <>
          {!hotel_is_active && 'The hotel is suspended, so this job gives nothing. '}
          {!grants && 'Temporary grants show only to those who manage access. '}
          <TextLink to={staffPath(staff)}>Open this job</TextLink>
        </>
      }
      actions={<StaffStatus staff={staff} />}
    >
      <SimpleGrid component="dl" cols={{ base: 1, sm: 4 }} m={0} px="lg" pb="lg">
        <Fact name="Working days">{workingDays(staff)}</Fact>
        <Fact name="Level">{staff.access_level && LEVEL_NAMES[staff.access_level]}</Fact>
        <Fact name="Roles">{tagsOrNone(staff.role_names)}</Fact>
        <Fact name="Modules">{tagsOrNone(nav_names)}</Fact>
      </SimpleGrid>
      <DataTable rows={grants?.filter(isSpecial) ?? []} rowKey={({ id }) => id} columns={GRANT_COLUMNS} empty={null} />
    </Panel>
  );
}

function AccountPanel({ user }: { user: Holdings }): ReactNode {
  const { directory, applications } = user;
  return (
    <Panel
      title="Account"
      lead={user.jobs.length === 0 && 'They have no job in any hotel.'}
      actions={<StaffStatus staff={user} />}
    >
      <SimpleGrid component="dl" cols={{ base: 1, sm: 4 }} m={0}>
        <Fact name="Head office">{tagsOrNone(officeRoles(user))}</Fact>
        <Fact name="Requests to join">
          {applications.length === 0 && 'None'}
          {applications.map(({ hotel, registered_at }) => (
            <Box key={hotel.id}>
              {hotel.name}, since {formatDate(registered_at)}
            </Box>
          ))}
        </Fact>
        <Fact name="Ways in">{waysIn(user.ways_in) || 'None'}</Fact>
        <Fact name="Directory">
          {directory ? `${directory.name}: ${directory.is_enabled ? 'enabled' : 'disabled'}` : 'None'}
        </Fact>
      </SimpleGrid>
    </Panel>
  );
}

function Actions({ user: { user_id: id, name, jobs, is_active } }: { user: Holdings }): ReactNode {
  return (
    <>
      <AddJobButton id={id} name={name} worksAt={jobs.map(({ staff }) => staff.hotel_slug)} isActive={is_active} />
      {useViewer().can('staff.delete.all') && (
        <ActionButton
          color="red"
          icon={IconUserX}
          onClick={() => openDialog(`End all the access of ${name}?`, <EndAccessForm id={id} />, 'lg')}
        >
          End all access
        </ActionButton>
      )}
    </>
  );
}

export default function HoldingsPage(): ReactNode {
  const id = Number(useParams().id);
  const query = useQuery({
    queryKey: ['holdings', id],
    queryFn: () => unwrap(api.GET('/platform/users/{id}/access', { params: { path: { id } } })),
  });
  const { data } = query;
  return (
    <Page
      title={data ? `All access of ${data.name}` : 'All access'}
      lead={data && `What ${data.username} holds, in every hotel and at head office.`}
      back={{ to: `/head-office/users/${id}`, label: data?.name ?? 'User' }}
      actions={data && <Actions user={data} />}
    >
      <Loaded query={query}>
        {(user) => (
          <>
            <AccountPanel user={user} />
            {user.jobs.map((job) => (
              <JobPanel key={job.staff.id} {...job} />
            ))}
          </>
        )}
      </Loaded>
    </Page>
  );
}
