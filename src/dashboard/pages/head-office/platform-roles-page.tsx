import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { usePlatformRoles } from '../../api/lists';
import { LinkButton } from '../../ui/link-button';
import { Page } from '../../ui/page';
import { RolesTable } from '../roles/roles-table';

export default function PlatformRolesPage(): ReactNode {
  return (
    <Page
      title="Platform roles"
      lead="What head office's people may do. These hold in every hotel."
      actions={
        <LinkButton to="new" icon={IconPlus}>
          New role
        </LinkButton>
      }
    >
      <RolesTable
        roles={usePlatformRoles()}
        remove={(slug) => unwrap(api.DELETE('/platform/roles/{slug}', { params: { path: { slug } } }))}
      />
    </Page>
  );
}
