import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../../api/api';
import { useSharedRoles } from '../../../api/lists';
import { LinkButton } from '../../../ui/link-button';
import { Page } from '../../../ui/page';
import { RolesTable } from '../../roles/roles-table';
import { OWN_IN_COLUMN } from './hotel-list';

export default function SharedRolesPage(): ReactNode {
  return (
    <Page
      title="Shared roles"
      lead="Roles that every hotel has, now and later. Hotels give them to their staff, and only head office changes them. A hotel that has its own with the same identifier keeps that."
      actions={
        <LinkButton to="new" icon={IconPlus}>
          New role
        </LinkButton>
      }
    >
      <RolesTable
        roles={useSharedRoles()}
        areAllShared
        moreColumns={[OWN_IN_COLUMN]}
        remove={(slug) => unwrap(api.DELETE('/platform/hotel-roles/{slug}', { params: { path: { slug } } }))}
      />
    </Page>
  );
}
