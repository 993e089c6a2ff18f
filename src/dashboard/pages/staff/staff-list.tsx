// What a hotel's staff list and head office's have in common.
import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import type { Column } from '../../ui/data-table';
import { ChoiceFilter } from '../../ui/filters';
import { Person } from '../../ui/named';
import { Status, Tags, type Tone } from '../../ui/tags';
import type { Filters } from '../../ui/use-filters';
import { choicesOf, fullName, LEVEL_CHOICES, LEVEL_NAMES } from '../../words/names';
import { formatDate, formatDay } from '../../words/time';

type Staff = Schemas['StaffRecord'];

export const staffPath = ({ hotel_slug, id }: Pick<Staff, 'hotel_slug' | 'id'>): string =>
  `/hotels/${hotel_slug}/staff/${id}`;

export function StaffName({ staff }: { staff: Staff }): ReactNode {
  const detail = [staff.username, staff.employee_number].filter(Boolean).join(' · ');
  return <Person name={fullName(staff)} detail={detail} to={staff.refusals && staffPath(staff)} />;
}

type StatusName = NonNullable<Staff['status']>;

const STATUS_NAMES: Record<StatusName, string> = {
  active: 'Active',
  invited: 'Invited',
  scheduled: 'Starts later',
  left: 'Left',
  deactivated: 'Deactivated',
};
const STATUS_TONES: Record<StatusName, Tone> = {
  active: 'good',
  invited: 'waiting',
  scheduled: 'waiting',
  left: 'off',
  deactivated: 'off',
};

export function StaffStatus({
  staff,
}: {
  staff: Pick<Staff, 'is_active' | 'status' | 'starts_on' | 'ends_on'>;
}): ReactNode {
  const { is_active, status = is_active ? 'active' : 'deactivated', starts_on, ends_on } = staff;
  let words = STATUS_NAMES[status];
  if (status === 'scheduled' && starts_on) words = `Starts ${formatDay(starts_on)}`;
  else if (status === 'left' && ends_on) words = `Left ${formatDay(ends_on)}`;
  else if (status === 'active' && ends_on) words = `Active until ${formatDay(ends_on)}`;
  return <Status tone={STATUS_TONES[status]}>{words}</Status>;
}

/** A colleague is not told who is invited or starts later, so "Active" would be a guess. */
export const hasStatus = ({ status, is_active }: Staff): boolean => status !== undefined || !is_active;

function roleLabels({ roles = [], role_names = [], temporary_roles = [] }: Staff): string[] {
  return role_names.map((name, index) => {
    const end = temporary_roles.find(({ slug }) => slug === roles[index])?.expires_at;
    return end ? `${name} until ${formatDate(end)}` : name;
  });
}

export const ACCESS_COLUMNS: Column<Staff>[] = [
  {
    title: 'Level',
    sortBy: 'access_level',
    cell: ({ is_superuser, access_level }) => (is_superuser ? 'Superuser' : access_level && LEVEL_NAMES[access_level]),
  },
  { title: 'Roles', cell: (staff) => <Tags names={roleLabels(staff)} /> },
  { title: 'Modules', cell: ({ allowed_navs }) => allowed_navs?.length },
  {
    title: 'Last sign-in',
    sortBy: 'last_login_at',
    cell: ({ last_login_at }) =>
      last_login_at !== undefined && (
        <Text size="sm" c="dimmed" style={{ whiteSpace: 'nowrap' }}>
          {last_login_at ? formatDate(last_login_at) : 'Never'}
        </Text>
      ),
  },
  { title: 'Status', cell: (staff) => hasStatus(staff) && <StaffStatus staff={staff} /> },
];

export const CONTACT_COLUMNS: Column<Staff>[] = [
  { title: 'Email', cell: ({ email }) => email },
  { title: 'Phone', cell: ({ phone_number }) => phone_number },
];

export function AccessFilters(): ReactNode {
  return (
    <>
      <ChoiceFilter name="access_level" label="Level" any="All levels" choices={LEVEL_CHOICES} />
      <ChoiceFilter name="status" label="Status" any="Any status" choices={choicesOf(STATUS_NAMES)} />
    </>
  );
}

const ORDERS = { last_name: 'By last name', department: 'By department' };
const ADMIN_ORDERS = {
  ...ORDERS,
  '-access_level': 'Highest level first',
  '-last_login_at': 'Latest sign-in first',
  '-starts_on': 'Latest starter first',
  ends_on: 'Earliest leaver first',
};

/** For a phone, which shows no headings to press. */
export function OrderChoice({ seesAccess }: { seesAccess: boolean }): ReactNode {
  return (
    <Box hiddenFrom="sm" flex="1 1 142px">
      <ChoiceFilter
        name="ordering"
        label="Order"
        any="By name"
        choices={choicesOf(seesAccess ? ADMIN_ORDERS : ORDERS)}
      />
    </Box>
  );
}

type StaffQuery = Filters['paging'] &
  Pick<Staff, 'access_level' | 'status'> & { search?: string; department?: string; role?: string; ordering?: string };

export function staffQuery({ get, paging }: Filters): StaffQuery {
  return {
    ...paging,
    ordering: get('ordering'),
    search: get('search'),
    department: get('department'),
    role: get('role'),
    access_level: get('access_level') as Staff['access_level'],
    status: get('status') as Staff['status'],
  };
}
