import { IconCopy, IconShieldOff } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams, useSearchParams } from 'react-router';
import { Empty } from '../../ui/empty';
import { Latest } from '../../ui/latest';
import { LinkButton } from '../../ui/link-button';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { people } from '../../words/names';
import { RoleForm, type RoleStore } from './role-form';
import type { Role } from './roles-table';

/** The page of the role in the address, or of a new one, which begins as the role in `?copy=`. */
export function RoleEditor({ roles, ...store }: RoleStore & { roles: UseQueryResult<Role[]> }): ReactNode {
  const { slug } = useParams();
  const role = roles.data?.find((each) => each.slug === slug);
  const [query] = useSearchParams();
  const original = roles.data?.find((each) => each.slug === query.get('copy'));
  const hotelRoles = store.isForEveryHotel ? 'Shared roles' : 'Roles';
  return (
    <Page
      title={role?.name ?? (slug ? 'Role' : 'New role')}
      lead={role && `Held by ${role.holder_count > 0 ? people(role.holder_count) : 'nobody'}.`}
      back={{ to: store.list, label: store.holder === 'platform' ? 'Platform roles' : hotelRoles }}
      actions={
        role &&
        !store.readOnly && (
          <LinkButton to={`${store.list}/new?copy=${role.slug}`} icon={IconCopy} variant="default">
            Copy this role
          </LinkButton>
        )
      }
    >
      <Loaded query={roles}>
        {() =>
          !slug ? (
            <RoleForm {...store} original={original} />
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
