import { Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate, Outlet, useParams } from 'react-router';
import { api, unwrap } from '../../../api/api';
import { useHotel, useViewer } from '../../../session/viewer';
import { LinkTabs } from '../../../ui/link-tabs';
import { Loaded } from '../../../ui/loaded';
import { Initials } from '../../../ui/named';
import { Page } from '../../../ui/page';
import { fullName } from '../../../words/names';
import { StaffActions } from '../staff-actions';
import { hasStatus, staffPath, StaffStatus } from '../staff-list';

export default function EditorLayout(): ReactNode {
  const id = Number(useParams().id);
  const hotel = useHotel();
  const { can } = useViewer();
  const query = useQuery({
    queryKey: ['staff', id],
    queryFn: () => unwrap(api.GET('/staff/{id}', { params: { path: { id } } })),
  });
  const back = { to: `/hotels/${hotel}/staff`, label: 'Staff' };
  const staff = query.data;
  if (!staff) {
    return (
      <Page title="Staff member" back={back}>
        <Loaded query={query}>{() => null}</Loaded>
      </Page>
    );
  }
  if (staff.hotel_slug !== hotel) return <Navigate to={staffPath(staff)} replace />;

  const name = fullName(staff);
  const actions = (
    <Group gap="xs">
      {hasStatus(staff) && <StaffStatus staff={staff} />}
      <StaffActions staff={staff} onTheirPage />
    </Group>
  );
  return (
    <Page
      title={name}
      back={back}
      picture={<Initials name={name} size={52} />}
      lead={[staff.username, staff.department_name].filter(Boolean).join(' · ')}
      actions={actions}
    >
      <LinkTabs
        tabs={[
          { to: '.', label: 'Details' },
          can('permission.manage') && { to: 'access', label: 'Access' },
          can('audit.read') && { to: 'history', label: 'History' },
        ]}
      />
      <Outlet key={id} context={staff} />
    </Page>
  );
}
