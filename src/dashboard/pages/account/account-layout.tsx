import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useViewer } from '../../session/viewer';
import { LinkTabs } from '../../ui/link-tabs';
import { Initials } from '../../ui/named';
import { Page } from '../../ui/page';
import { fullName } from '../../words/names';

export default function AccountLayout(): ReactNode {
  const { me } = useViewer();
  const name = fullName(me);
  return (
    <Page
      title="My access"
      picture={<Initials name={name} size={52} />}
      lead={[name, me.role, me.department, me.hotel_name].filter(Boolean).join(' · ')}
    >
      {!me.terminal && (
        <LinkTabs
          tabs={[
            { to: '.', label: 'Access' },
            { to: 'profile', label: 'Profile' },
            { to: 'security', label: 'Security' },
            { to: 'hotels', label: 'Hotels' },
          ]}
        />
      )}
      <Outlet />
    </Page>
  );
}
