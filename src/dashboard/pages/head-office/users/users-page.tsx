import { IconPlus, IconUsers } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../../api/api';
import { ActionButton } from '../../../ui/action-button';
import { openDialog } from '../../../ui/dialogs';
import { Empty } from '../../../ui/empty';
import { ChoiceFilter, FilterBar, SearchFilter } from '../../../ui/filters';
import { Person } from '../../../ui/named';
import { Page } from '../../../ui/page';
import { PagedTable } from '../../../ui/paged-table';
import { Panel } from '../../../ui/panel';
import { Tags } from '../../../ui/tags';
import { useFilters } from '../../../ui/use-filters';
import { choicesOf } from '../../../words/names';
import { formatDate } from '../../../words/time';
import { StaffStatus } from '../../staff/staff-list';
import { SignInPolicy } from './sign-in-policy';
import { AddUserForm, userName } from './user-forms';

export default function UsersPage(): ReactNode {
  const { get, paging } = useFilters();
  const query = { ...paging, search: get('search'), head_office: get('show') ? undefined : true };
  const users = useQuery({
    queryKey: ['users', query],
    queryFn: () => unwrap(api.GET('/platform/users', { params: { query } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Page
      title="Platform users"
      lead="Head office's people, and every other account in the group."
      actions={
        <ActionButton icon={IconPlus} onClick={() => openDialog('Add a head-office user', <AddUserForm />, 'lg')}>
          Add user
        </ActionButton>
      }
    >
      <Panel flush>
        <FilterBar>
          <SearchFilter label="Search by name or email" />
          <ChoiceFilter name="show" label="Show" any="Head office" choices={choicesOf({ all: 'Every account' })} />
        </FilterBar>
        <PagedTable
          query={users}
          rowKey={({ id }) => id}
          columns={[
            {
              title: 'Name',
              cell: (user) => <Person name={userName(user)} detail={user.username} to={String(user.id)} />,
            },
            {
              title: 'Head office',
              cell: (user) => (
                <Tags names={[...(user.is_superuser ? ['Superuser'] : []), ...user.platform_role_names]} />
              ),
            },
            { title: 'Works at', cell: ({ jobs }) => jobs.map(({ hotel_name }) => hotel_name).join(', ') },
            {
              title: 'Last sign-in',
              cell: ({ last_login_at }) => (last_login_at ? formatDate(last_login_at) : 'Never'),
            },
            { title: 'Status', cell: (user) => <StaffStatus staff={user} /> },
          ]}
          empty={
            <Empty icon={IconUsers} title="Nobody matches">
              Try fewer words, or show every account.
            </Empty>
          }
        />
      </Panel>
      <SignInPolicy />
    </Page>
  );
}
