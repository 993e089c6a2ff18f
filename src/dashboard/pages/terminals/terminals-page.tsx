import { Badge } from '@mantine/core';
import { IconDeviceDesktop, IconPencil, IconPlus, IconTrash } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { terminalNote } from '../../session/terminal-note';
import { useHotel } from '../../session/viewer';
import { ActionButton } from '../../ui/action-button';
import { ActionMenu } from '../../ui/action-menu';
import { confirm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Named } from '../../ui/named';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { formatDate, formatMoment, formatSeconds } from '../../words/time';
import { EditTerminal, EnrolTerminalForm } from './terminal-forms';

function TerminalActions({ terminal }: { terminal: Schemas['TerminalRecord'] }): ReactNode {
  const hotel = useHotel();
  const { id, name } = terminal;
  const revoke = (): void =>
    confirm(`Revoke ${name}?`, 'PINs stop working on it, and whoever is using it is signed out.', {
      label: 'Revoke',
      done: `${name} is revoked.`,
      submit: () => unwrap(api.DELETE('/hotels/{hotel}/terminals/{id}', { params: { path: { hotel, id } } })),
      onDone: () => terminalNote.read() === id && terminalNote.write(null),
    });
  return (
    <ActionMenu
      subject={name}
      actions={[
        {
          label: 'Edit',
          icon: IconPencil,
          run: () => openDialog(`Edit ${name}`, <EditTerminal id={id} />),
        },
        { label: 'Revoke', icon: IconTrash, danger: true, run: revoke },
      ]}
    />
  );
}

export default function TerminalsPage(): ReactNode {
  const hotel = useHotel();
  const { paging } = useFilters();
  const thisOne = terminalNote.useValue();
  const terminals = useQuery({
    queryKey: ['terminals', hotel, paging],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/terminals', { params: { path: { hotel }, query: paging } })),
  });
  return (
    <Page
      title="Shared terminals"
      lead="On an enrolled device, staff switch in with their own PIN. A PIN cannot change anyone's access, and every login there locks when idle."
      actions={
        <ActionButton icon={IconPlus} onClick={() => openDialog('Enrol a terminal', <EnrolTerminalForm />)}>
          Enrol a terminal
        </ActionButton>
      }
    >
      <Panel flush>
        <PagedTable
          query={terminals}
          rowKey={({ id }) => id}
          columns={[
            {
              title: 'Terminal',
              cell: ({ id, name, created_at }) => (
                <Named
                  name={name}
                  detail={`Enrolled ${formatDate(created_at)}`}
                  badge={id === thisOne && <Badge>This device</Badge>}
                />
              ),
            },
            { title: 'Locks after', cell: ({ idle_seconds }) => formatSeconds(idle_seconds) },
            { title: 'Last used', cell: ({ last_used_at }) => (last_used_at ? formatMoment(last_used_at) : 'Never') },
          ]}
          actions={(terminal) => <TerminalActions terminal={terminal} />}
          empty={
            <Empty icon={IconDeviceDesktop} title="No terminals yet">
              Open this page on the front desk's computer, and enrol it from there.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
