import { IconShieldOff } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { Empty } from '../../ui/empty';
import { Latest } from '../../ui/latest';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { people } from '../../words/names';
import { RoleForm, type RoleStore } from './role-form';
import type { Role } from './roles-table';

/** The page of the role in the address, or of a new one. */
export function RoleEditor({ roles, ...store }: RoleStore & { roles: UseQueryResult<Role[]> }): ReactNode {
  const { slug } = useParams();
  const role = roles.data?.find((each) => each.slug === slug);
  return (
    <Page
      title={role?.name ?? (slug ? 'Role' : 'New role')}
      lead={role && `Held by ${role.holder_count > 0 ? people(role.holder_count) : 'nobody'}.`}
      back={{ to: store.list, label: 'Roles' }}
    >
      <Loaded query={roles}>
        {() =>
          !slug ? (
            <RoleForm {...store} />
          ) : role ? (
            <Latest key={slug} id={[store.list, slug]} read={() => store.read(slug)}>
              {(saved) => <RoleForm {...saved} {...store} />}
            </Latest>
          ) : (
            <Empty icon={IconShieldOff} title="There is no such role" />
          )
        }
      </Loaded>
    </Page>
  );
}
