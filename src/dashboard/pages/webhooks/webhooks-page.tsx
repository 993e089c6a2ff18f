import { Box } from '@mantine/core';
import { IconPlus, IconWebhook } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ActionButton } from '../../ui/action-button';
import { openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Named } from '../../ui/named';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useWebhooksApi } from './use-webhooks-api';
import { nameOf, WebhookEvents, WebhookStatus } from './webhook-facts';
import { NewWebhookForm } from './webhook-forms';

export default function WebhooksPage(): ReactNode {
  const webhooks = useWebhooksApi();
  const { hotel, home } = webhooks;
  const list = useQuery({ queryKey: ['webhooks', hotel], queryFn: webhooks.list });
  return (
    <Page
      title={webhooks.title}
      lead={`A webhook tells another system of each new entry in ${hotel ? "this hotel's audit trail" : "head office's audit trail, or in every hotel's"}.`}
      actions={
        <ActionButton icon={IconPlus} onClick={() => openDialog('New webhook', <NewWebhookForm webhooks={webhooks} />)}>
          New webhook
        </ActionButton>
      }
    >
      <Panel flush>
        <PagedTable
          query={list}
          rowKey={({ id }) => id}
          columns={[
            {
              title: 'Receiver',
              cell: (webhook) => (
                <Box style={{ overflowWrap: 'anywhere' }}>
                  <Named name={nameOf(webhook)} detail={webhook.url} to={`${home}/${webhook.id}`} />
                </Box>
              ),
            },
            { title: 'Events', cell: (webhook) => <WebhookEvents webhook={webhook} /> },
            { title: 'Subscriber', cell: ({ subscriber }) => subscriber },
            { title: 'Status', cell: (webhook) => <WebhookStatus webhook={webhook} /> },
          ]}
          empty={
            <Empty icon={IconWebhook} title="No webhooks yet">
              Add one so that a door lock or a payroll system hears at once when someone joins or leaves.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
