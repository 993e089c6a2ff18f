import { Alert, Group, Stack, Text } from '@mantine/core';
import {
  IconKey,
  IconPencil,
  IconPlayerPause,
  IconPlayerPlay,
  IconSend,
  IconTrash,
  IconUserCheck,
} from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useAction } from '../../api/use-action';
import { useViewer } from '../../session/viewer';
import { ActionButton } from '../../ui/action-button';
import { ActionMenu } from '../../ui/action-menu';
import { confirm, openDialog } from '../../ui/dialogs';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { formatMoment } from '../../words/time';
import { DeliveryLog, REFRESH_MS } from './delivery-log';
import { useWebhooksApi, type Webhook } from './use-webhooks-api';
import { nameOf, WebhookEvents, WebhookStatus } from './webhook-facts';
import { EditWebhookForm, RotateSecretForm } from './webhook-forms';

const PAUSES: Record<NonNullable<Webhook['paused_reason']>, string> = {
  requested: 'Someone paused this webhook.',
  subscriber_lost_access: 'This webhook stopped because its subscriber may no longer read the audit trail.',
  gone: 'This webhook stopped because its receiver answered 410 Gone.',
  restored: 'This webhook stopped because Keyrack was restored from a backup.',
};

function WebhookActions({ webhook }: { webhook: Webhook }): ReactNode {
  const webhooks = useWebhooksApi();
  const { me } = useViewer();
  const { id, status, url, subscriber } = webhook;
  const [name, isActive, forms] = [nameOf(webhook), status === 'active', { webhooks, webhook }];
  const test = useAction(() => webhooks.test(id), { done: ({ detail }) => detail });
  const pause = useAction(() => webhooks.setPaused(id, true), { done: `${name} is paused.` });
  const resume = (verb: string): void =>
    confirm(
      `${verb} ${name}?`,
      `Events go to ${new URL(url).host} on your right to read the audit trail, and stop if you lose it. Go on only if you know who runs that address.`,
      { label: verb, danger: false, done: `${name} is active.`, submit: () => webhooks.setPaused(id, false) },
    );
  const remove = (): void =>
    confirm(`Delete ${name}?`, 'Nothing more is sent, not even what is waiting, and its log is deleted.', {
      label: 'Delete',
      done: `${name} is deleted.`,
      leaveFor: webhooks.home,
      submit: () => webhooks.remove(id),
    });
  return (
    <>
      {isActive ? (
        <ActionButton icon={IconSend} loading={test.isPending} onClick={() => test.mutate()}>
          Send a test event
        </ActionButton>
      ) : (
        <ActionButton icon={IconPlayerPlay} onClick={() => resume('Resume')}>
          Resume
        </ActionButton>
      )}
      <ActionMenu
        subject={name}
        actions={[
          { label: 'Edit', icon: IconPencil, run: () => openDialog(`Edit ${name}`, <EditWebhookForm {...forms} />) },
          {
            label: 'Replace secret',
            icon: IconKey,
            run: () => openDialog('Replace the secret', <RotateSecretForm {...forms} />),
          },
          isActive &&
            subscriber !== me.username && { label: 'Take over', icon: IconUserCheck, run: () => resume('Take over') },
          isActive && { label: 'Pause', icon: IconPlayerPause, run: () => pause.mutate() },
          { label: 'Delete', icon: IconTrash, danger: true, run: remove },
        ]}
      />
    </>
  );
}

function Summary({ webhook }: { webhook: Webhook }): ReactNode {
  const { url, subscriber, old_secret_ends_at } = webhook;
  return (
    <Stack gap={6} style={{ overflowWrap: 'anywhere' }}>
      <Text size="sm">
        {url}
        {subscriber && `, subscribed by ${subscriber}`}
        {old_secret_ends_at && `. The old secret also signs until ${formatMoment(old_secret_ends_at)}.`}
      </Text>
      <Group gap="xs">
        <WebhookStatus webhook={webhook} />
        <WebhookEvents webhook={webhook} />
      </Group>
    </Stack>
  );
}

export default function WebhookPage(): ReactNode {
  const webhooks = useWebhooksApi();
  const id = Number(useParams().id);
  const query = useQuery({
    queryKey: ['webhook', webhooks.hotel, id],
    queryFn: () => webhooks.read(id),
    refetchInterval: ({ state }) => !state.error && REFRESH_MS,
  });
  return (
    <Loaded query={query}>
      {(webhook) => (
        <Page
          title={nameOf(webhook)}
          back={{ to: webhooks.home, label: webhooks.title }}
          lead={<Summary webhook={webhook} />}
          actions={<WebhookActions webhook={webhook} />}
        >
          {webhook.paused_reason && (
            <Alert color="amber" role="status">
              {PAUSES[webhook.paused_reason]} Its events are held for 30 days, and sent when it is resumed.
            </Alert>
          )}
          <DeliveryLog webhook={webhook} />
        </Page>
      )}
    </Loaded>
  );
}
