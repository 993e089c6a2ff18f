import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useRoles } from '../../api/lists';
import { useHotel, useViewer } from '../../session/viewer';
import { RoleEditor } from './role-editor';

export default function RolePage(): ReactNode {
  const hotel = useHotel();
  const update = (slug: string, body: Schemas['RoleUpdate'], dry_run = false): Promise<Schemas['RoleChange']> =>
    unwrap(api.PATCH('/hotels/{hotel}/roles/{slug}', { params: { path: { hotel, slug }, query: { dry_run } }, body }));
  return (
    <RoleEditor
      holder="hotel"
      list={`/hotels/${hotel}/roles`}
      roles={useRoles()}
      readOnly={!useViewer().can('role.manage')}
      create={(body) => unwrap(api.POST('/hotels/{hotel}/roles', { params: { path: { hotel } }, body }))}
      update={update}
      dryRun={(slug, body) => update(slug, body, true)}
    />
  );
}
