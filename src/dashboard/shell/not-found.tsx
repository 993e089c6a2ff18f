import { IconMapOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Empty } from '../ui/empty';
import { Page } from '../ui/page';
import { Panel } from '../ui/panel';
import { TextLink } from '../ui/text-link';

export default function NotFound(): ReactNode {
  return (
    <Page title="Page not found">
      <Panel>
        <Empty
          icon={IconMapOff}
          title="There is no page at this address"
          action={<TextLink to="/">Go to the start</TextLink>}
        >
          The link may be incomplete, or out of date.
        </Empty>
      </Panel>
    </Page>
  );
}
