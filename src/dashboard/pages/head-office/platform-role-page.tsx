import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { usePlatformRoles } from '../../api/lists';
import { RoleEditor } from '../roles/role-editor';

export default function PlatformRolePage(): ReactNode {
  return (
    <RoleEditor
      holder="platform"
      list="/head-office/roles"
      roles={usePlatformRoles()}
      create={(body) => unwrap(api.POST('/platform/roles', { body }))}
      read={(slug) => api.GET('/platform/roles/{slug}', { params: { path: { slug } } })}
      update={(slug, body, header) => api.PATCH('/platform/roles/{slug}', { params: { path: { slug }, header }, body })}
    />
  );
}
