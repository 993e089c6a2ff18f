import { IconPencil, IconPlus, IconShieldLock, IconSitemap, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useDepartments } from '../../api/lists';
import { useHotel, useViewer } from '../../session/viewer';
import { ActionButton } from '../../ui/action-button';
import { ActionMenu } from '../../ui/action-menu';
import { DataTable } from '../../ui/data-table';
import { confirm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Loaded } from '../../ui/loaded';
import { Named } from '../../ui/named';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { TextLink } from '../../ui/text-link';
import { people } from '../../words/names';
import { BulkForm } from '../staff/bulk-form';
import { DepartmentForm, EditDepartment } from './department-form';

function DepartmentActions({ department }: { department: Schemas['DepartmentRecord'] }): ReactNode {
  const hotel = useHotel();
  const { can } = useViewer();
  const { name, slug } = department;
  const remove = (): void =>
    confirm(`Delete ${name}?`, 'Only a department with nobody in it can be deleted.', {
      label: 'Delete',
      done: `${name} is deleted.`,
      submit: () => unwrap(api.DELETE('/hotels/{hotel}/departments/{slug}', { params: { path: { hotel, slug } } })),
    });
  return (
    <ActionMenu
      subject={name}
      actions={[
        {
          label: 'Edit',
          icon: IconPencil,
          run: () => openDialog(`Edit ${name}`, <EditDepartment slug={department.slug} />),
        },
        can('permission.manage') && {
          label: "Change everyone's access",
          icon: IconShieldLock,
          run: () => openDialog(`Change access for ${name}`, <BulkForm who={{ department: slug }} />, 'lg'),
        },
        { label: 'Delete', icon: IconTrash, danger: true, run: remove },
      ]}
    />
  );
}

export default function DepartmentsPage(): ReactNode {
  const hotel = useHotel();
  return (
    <Page
      title="Departments"
      lead="Group staff to find them quickly, and to change a whole team's access at once."
      actions={
        <ActionButton icon={IconPlus} onClick={() => openDialog('Add a department', <DepartmentForm />)}>
          Add department
        </ActionButton>
      }
    >
      <Panel flush>
        <Loaded query={useDepartments()}>
          {(rows) => (
            <DataTable
              rows={rows}
              rowKey={({ slug }) => slug}
              columns={[
                { title: 'Department', cell: ({ name, description }) => <Named name={name} detail={description} /> },
                {
                  title: 'Staff',
                  cell: ({ slug, staff_count }) => (
                    <TextLink to={`/hotels/${hotel}/staff?department=${slug}`}>{people(staff_count)}</TextLink>
                  ),
                },
              ]}
              actions={(department) => <DepartmentActions department={department} />}
              empty={
                <Empty icon={IconSitemap} title="No departments yet">
                  Most hotels start with Front Office, Housekeeping, and Food and Beverage.
                </Empty>
              }
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
