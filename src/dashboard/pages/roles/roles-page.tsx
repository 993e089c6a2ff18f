import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useRoles } from '../../api/lists';
import { useHotel, useViewer } from '../../session/viewer';
import { LinkButton } from '../../ui/link-button';
import { Page } from '../../ui/page';
import { RolesTable } from './roles-table';

export default function RolesPage(): ReactNode {
  const hotel = useHotel();
  const manages = useViewer().can('role.manage');
  const remove = (slug: string): Promise<unknown> =>
    unwrap(api.DELETE('/hotels/{hotel}/roles/{slug}', { params: { path: { hotel, slug } } }));
  return (
    <Page
      title="Roles"
      lead="A role is what a job may do. Change it once, and it changes for everyone who holds it."
      actions={
        manages && (
          <LinkButton to="new" icon={IconPlus}>
            New role
          </LinkButton>
        )
      }
    >
      <RolesTable roles={useRoles()} remove={manages ? remove : undefined} />
    </Page>
  );
}
