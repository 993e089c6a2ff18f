import { Checkbox, Group } from '@mantine/core';
import { IconPlus, IconUpload, IconUserOff, IconUsers } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { allPages, api, unwrap, type Schemas } from '../../api/api';
import { toChoices, useDepartments, useRoles } from '../../api/lists';
import { useHotel, useViewer } from '../../session/viewer';
import { ActionButton } from '../../ui/action-button';
import { openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar, SearchFilter } from '../../ui/filters';
import { LinkButton } from '../../ui/link-button';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { fullName, people } from '../../words/names';
import { AddStaffForm } from './add-staff-form';
import { BulkBar, isSelectable } from './bulk-bar';
import { StaffActions } from './staff-actions';
import { StaffExport } from './staff-export';
import { ACCESS_COLUMNS, AccessFilters, CONTACT_COLUMNS, OrderChoice, StaffName, staffQuery } from './staff-list';

type Staff = Schemas['StaffRecord'];

const EXPORTS = [
  'role.read',
  'staff.read.all',
  'staff.create',
  'staff.update.assigned',
  'staff.delete',
  'permission.manage',
];

export default function StaffPage(): ReactNode {
  const hotel = useHotel();
  const { can } = useViewer();
  const filters = useFilters();
  const departments = useDepartments().data;
  const roles = useRoles().data;
  const [selected, setSelected] = useState<Staff[]>([]);
  const query = staffQuery(filters);
  const staff = useQuery({
    queryKey: ['staff-list', hotel, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/staff', { params: { path: { hotel }, query } })),
    placeholderData: keepPreviousData,
  });
  const rows = staff.data?.results ?? [];
  // The server gives colleagues a plain directory, and admins what each person may do.
  const seesAccess = can('role.read', 'staff.read.all') || rows.some(({ refusals }) => refusals);
  const matching = {
    count: staff.data?.count ?? 0,
    load: () =>
      allPages((paging) =>
        api.GET('/hotels/{hotel}/staff', { params: { path: { hotel }, query: { ...query, ...paging } } }),
      ),
  };

  const nameCell = (person: Staff): ReactNode => (
    <Group gap="md" wrap="nowrap">
      {can('permission.manage', 'staff.update') && (
        <Checkbox
          size="xs"
          radius="sm"
          aria-label={`Select ${fullName(person)}`}
          disabled={!isSelectable(person)}
          title={
            isSelectable(person)
              ? undefined
              : (person.refusals?.[can('staff.update') ? 'edit' : 'edit_access'] ?? undefined)
          }
          checked={selected.some(({ id }) => id === person.id)}
          onChange={({ target }) =>
            setSelected(target.checked ? [...selected, person] : selected.filter(({ id }) => id !== person.id))
          }
        />
      )}
      <StaffName staff={person} />
    </Group>
  );

  const actions = (
    <>
      {can('staff.create') && (
        <LinkButton to="former" variant="default" icon={IconUserOff}>
          Former staff
        </LinkButton>
      )}
      {can(...EXPORTS) && <StaffExport />}
      {can('staff.create', 'staff.update.assigned') && (
        <LinkButton to="import" variant="default" icon={IconUpload}>
          Import
        </LinkButton>
      )}
      {can('staff.create') && (
        <ActionButton icon={IconPlus} onClick={() => openDialog('Add a staff member', <AddStaffForm />, 'xl')}>
          Add staff
        </ActionButton>
      )}
    </>
  );

  return (
    <Page
      title="Staff"
      lead={staff.data ? `${people(staff.data.count)}${filters.isFiltered ? ' found' : ''}` : '\u00a0'}
      actions={actions}
    >
      <Panel flush>
        <FilterBar>
          <SearchFilter label={seesAccess ? 'Name, email or number' : 'Search by name or email'} />
          <ChoiceFilter name="department" label="Department" any="All departments" choices={toChoices(departments)} />
          {roles && <ChoiceFilter name="role" label="Role" any="All roles" choices={toChoices(roles)} />}
          {seesAccess && <AccessFilters />}
          <OrderChoice seesAccess={seesAccess} />
        </FilterBar>
        <PagedTable
          query={staff}
          rowKey={({ id }) => id}
          columns={[
            { title: 'Name', sortBy: 'name', cell: nameCell },
            { title: 'Department', sortBy: 'department', cell: (person) => person.department_name },
            ...(seesAccess ? ACCESS_COLUMNS : CONTACT_COLUMNS),
          ]}
          actions={seesAccess ? (person) => <StaffActions staff={person} /> : undefined}
          empty={
            <Empty icon={IconUsers} title={filters.isFiltered ? 'Nobody matches' : 'No staff yet'}>
              {filters.isFiltered
                ? 'Try fewer words, or clear a filter.'
                : 'Add people one by one, import a spreadsheet, or hand out registration codes.'}
            </Empty>
          }
        />
      </Panel>
      {selected.length > 0 && <BulkBar selected={selected} onPage={rows} matching={matching} onSelect={setSelected} />}
    </Page>
  );
}
