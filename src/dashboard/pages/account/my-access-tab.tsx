import { IconHourglass } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { MenuPreview } from '../../access/menu-preview';
import { PermissionList } from '../../access/permission-list';
import { useViewer } from '../../session/viewer';
import { Empty } from '../../ui/empty';
import { Panel, WithAside } from '../../ui/panel';
import { TextLink } from '../../ui/text-link';

export default function MyAccessTab(): ReactNode {
  const { me, unusable } = useViewer();
  if (!me.is_staff && !me.is_superuser && me.platform_roles.length === 0) {
    return (
      <Panel>
        <Empty
          icon={IconHourglass}
          title="You are not on a hotel's staff"
          action={<TextLink to="hotels">See my requests to join</TextLink>}
        >
          If you have just registered, an admin still has to approve you. Otherwise, ask your manager.
        </Empty>
      </Panel>
    );
  }
  const menu = (
    <Panel title="My menu" lead="The modules that you can open in the hotel's apps.">
      <MenuPreview items={me.navigation_items} />
    </Panel>
  );
  return (
    <WithAside aside={menu}>
      <Panel
        title="What I can do"
        lead={
          me.is_superuser
            ? 'A superuser may do everything, in every hotel.'
            : 'From your level, your roles and any grants.'
        }
      >
        <PermissionList payload={me} unusable={unusable} />
      </Panel>
    </WithAside>
  );
}
