import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useViewer } from '../../session/viewer';
import { LinkTabs } from '../../ui/link-tabs';
import { Page } from '../../ui/page';

export default function ReviewLayout(): ReactNode {
  const isForHotel = useViewer().can('review.manage.assigned');
  return (
    <Page title="Access review" lead="Check now and then that everyone still needs what they have.">
      <LinkTabs
        tabs={[
          { to: '.', label: 'Reviews' },
          { to: 'report', label: isForHotel ? 'Everyone' : 'My department' },
          ...(isForHotel
            ? [
                { to: 'who-can', label: 'Who can…' },
                { to: 'evidence', label: 'Evidence' },
              ]
            : []),
        ]}
      />
      <Outlet />
    </Page>
  );
}
