// What a hotel's staff list and head office's have in common.
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import type { Column } from '../../ui/data-table';
import { ChoiceFilter } from '../../ui/filters';
import { Person } from '../../ui/named';
import { Status, Tags } from '../../ui/tags';
import type { Filters } from '../../ui/use-filters';
import { fullName, LEVEL_CHOICES, LEVEL_NAMES } from '../../words/names';

type Staff = Schemas['StaffRecord'];

export const staffPath = ({ hotel_slug, id }: Pick<Staff, 'hotel_slug' | 'id'>): string =>
  `/hotels/${hotel_slug}/staff/${id}`;

export function StaffName({ staff }: { staff: Staff }): ReactNode {
  return <Person name={fullName(staff)} detail={staff.username} to={staff.refusals && staffPath(staff)} />;
}

export function StaffStatus({ staff }: { staff: { is_active: boolean } }): ReactNode {
  return <Status tone={staff.is_active ? 'good' : 'off'}>{staff.is_active ? 'Active' : 'Deactivated'}</Status>;
}

export const ACCESS_COLUMNS: Column<Staff>[] = [
  {
    title: 'Level',
    cell: ({ is_superuser, access_level }) => (is_superuser ? 'Superuser' : access_level && LEVEL_NAMES[access_level]),
  },
  { title: 'Roles', cell: ({ role_names }) => <Tags names={role_names} /> },
  { title: 'Status', cell: (staff) => <StaffStatus staff={staff} /> },
];

export const CONTACT_COLUMNS: Column<Staff>[] = [
  { title: 'Email', cell: ({ email }) => email },
  { title: 'Phone', cell: ({ phone_number }) => phone_number },
];

const STATUSES = [
  { value: 'true', label: 'Active' },
  { value: 'false', label: 'Deactivated' },
];

export function AccessFilters(): ReactNode {
  return (
    <>
      <ChoiceFilter name="access_level" label="Level" any="All levels" choices={LEVEL_CHOICES} />
      <ChoiceFilter name="is_active" label="Status" any="Any status" choices={STATUSES} />
    </>
  );
}

type StaffQuery = Filters['paging'] &
  Pick<Staff, 'access_level'> & { search?: string; department?: string; role?: string; is_active?: boolean };

export function staffQuery({ get, flag, paging }: Filters): StaffQuery {
  return {
    ...paging,
    search: get('search'),
    department: get('department'),
    role: get('role'),
    access_level: get('access_level') as Staff['access_level'],
    is_active: flag('is_active'),
  };
}
