import { Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconKey, IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { ActionButton, RowButton } from '../../ui/action-button';
import { closeDialog, confirm, DialogForm, openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Named } from '../../ui/named';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { Secret } from '../../ui/secret';
import { Status } from '../../ui/tags';
import { useFilters } from '../../ui/use-filters';
import { formatDate, formatMoment } from '../../words/time';

function NewKeyForm(): ReactNode {
  const hotel = useHotel();
  const form = useForm({ initialValues: { name: '' } });
  return (
    <DialogForm
      form={form}
      label="Create key"
      submit={() => unwrap(api.POST('/hotels/{hotel}/api-keys', { params: { path: { hotel } }, body: form.values }))}
      result={({ key }) => (
        <Secret value={key} actions={<Button onClick={closeDialog}>Done</Button>}>
          Copy the key now: it is not shown again. The service sends it as a Bearer token.
        </Secret>
      )}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        description="The service that will use it."
        {...form.getInputProps('name')}
      />
    </DialogForm>
  );
}

export default function ApiKeysPage(): ReactNode {
  const hotel = useHotel();
  const { paging } = useFilters();
  const keys = useQuery({
    queryKey: ['api-keys', hotel, paging],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/api-keys', { params: { path: { hotel }, query: paging } })),
  });
  const revoke = ({ id, name }: Schemas['ApiKeyRecord']): void =>
    confirm(`Revoke ${name}?`, 'The service that uses this key is refused from its next request.', {
      label: 'Revoke',
      done: `${name} is revoked.`,
      submit: () => unwrap(api.DELETE('/hotels/{hotel}/api-keys/{id}', { params: { path: { hotel, id } } })),
    });
  return (
    <Page
      title="API keys"
      lead="A key lets another system ask what this hotel's staff may do."
      actions={
        <ActionButton icon={IconPlus} onClick={() => openDialog('New API key', <NewKeyForm />)}>
          New key
        </ActionButton>
      }
    >
      <Panel flush>
        <PagedTable
          query={keys}
          rowKey={({ id }) => id}
          columns={[
            { title: 'Key', cell: ({ name, prefix }) => <Named name={name} detail={`${prefix}…`} /> },
            { title: 'Created', cell: (key) => `${formatDate(key.created_at)} by ${key.created_by}` },
            { title: 'Last used', cell: ({ last_used_at }) => (last_used_at ? formatMoment(last_used_at) : 'Never') },
            {
              title: 'Status',
              cell: ({ revoked_at }) => (
                <Status tone={revoked_at ? 'off' : 'good'}>{revoked_at ? 'Revoked' : 'Active'}</Status>
              ),
            },
          ]}
          actions={(key) =>
            !key.revoked_at && (
              <RowButton color="red" onClick={() => revoke(key)}>
                Revoke
              </RowButton>
            )
          }
          empty={
            <Empty icon={IconKey} title="No API keys yet">
              Create one for each system, such as a till or a door lock, so that each can be revoked alone.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
