import { Stack } from '@mantine/core';
import { IconPencil, IconPlayerPause, IconPlayerPlay, IconTrash } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, unwrap } from '../../../api/api';
import { tagged, type Call, type Tagged } from '../../../api/tagged';
import { ActionButton } from '../../../ui/action-button';
import { ActionMenu } from '../../../ui/action-menu';
import { CopyRow } from '../../../ui/copy-row';
import { confirm, DialogForm, openDialog } from '../../../ui/dialogs';
import { Latest } from '../../../ui/latest';
import { Loaded } from '../../../ui/loaded';
import { Page } from '../../../ui/page';
import { Panel } from '../../../ui/panel';
import { useDraft } from '../../../ui/use-draft';
import { PeopleFields, ProviderFields, valuesOf } from './connection-fields';
import { ConnectionStatus } from './connection-status';
import { LinkedPeople } from './linked-people';
import { ProviderSteps } from './provider-steps';
import { type Connection, HOME } from './providers';
import { RequirementPanel } from './requirement-panel';
import { TestPanel } from './test-panel';

const PATH = '/platform/sso-connections/{id}';

const read = (id: number): Call<Connection> => api.GET(PATH, { params: { path: { id } } });

function SettingsForm({ body: saved, etag }: Tagged<Connection>): ReactNode {
  const { form, changes, conflict, save } = useDraft(etag, valuesOf(saved));
  return (
    <DialogForm
      form={form}
      label="Save"
      done="The connection is saved."
      conflict={conflict}
      submit={() => save((header) => api.PATCH(PATH, { params: { path: { id: saved.id }, header }, body: changes }))}
    >
      <ProviderFields form={form} />
      <PeopleFields form={form} />
    </DialogForm>
  );
}

function Actions({ id, name, is_active, required }: Connection): ReactNode {
  const params = { path: { id } };
  const edit = (): void =>
    openDialog(
      `Edit ${name}`,
      <Latest id={['sso-settings', id]} read={() => read(id)}>
        {(saved) => <SettingsForm {...saved} />}
      </Latest>,
      'lg',
    );
  const label = is_active ? 'Switch off' : 'Switch on';
  const whenOn = `People can sign in through it again${required ? ', and passwords stop opening its hotels' : ''}.`;
  const whenOff = 'Its logins end, and passwords open its hotels. People who have none cannot sign in.';
  const toggle = (): void =>
    confirm(`${label} ${name}?`, is_active ? whenOff : whenOn, {
      label,
      danger: is_active,
      submit: () => unwrap(api.PATCH(PATH, { params, body: { is_active: !is_active } })),
    });
  const remove = (): void =>
    confirm(`Delete ${name}?`, `Everyone is unlinked. ${whenOff}`, {
      label: 'Delete',
      done: `${name} is deleted.`,
      leaveFor: HOME,
      submit: () => unwrap(api.DELETE(PATH, { params })),
    });
  return (
    <>
      <ActionButton variant="default" icon={IconPencil} onClick={edit}>
        Edit
      </ActionButton>
      <ActionMenu
        subject={name}
        actions={[
          { label, icon: is_active ? IconPlayerPause : IconPlayerPlay, run: toggle },
          { label: 'Delete', icon: IconTrash, danger: true, run: remove },
        ]}
      />
    </>
  );
}

export default function ConnectionPage(): ReactNode {
  const id = Number(useParams().id);
  const query = useQuery({ queryKey: ['sso-connection', id], queryFn: () => tagged(read(id)) });
  return (
    <Loaded query={query}>
      {({ body: connection, etag }) => (
        <Page
          key={id}
          title={connection.name}
          back={{ to: HOME, label: 'Single sign-on' }}
          lead={<ConnectionStatus {...connection} />}
          actions={<Actions {...connection} />}
        >
          <Stack maw={860} gap="lg">
            <TestPanel {...connection} />
            <RequirementPanel body={connection} etag={etag} />
            <Panel title="At the provider">
              <Stack>
                <ProviderSteps provider={connection.provider} redirectUri={connection.redirect_uri} />
                <CopyRow label="Sign-in link, for a tile in its portal" value={connection.start_url} />
              </Stack>
            </Panel>
            <LinkedPeople id={id} />
          </Stack>
        </Page>
      )}
    </Loaded>
  );
}
