import { Code, Stack, Text } from '@mantine/core';
import { IconSend } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action';
import { ActionButton, RowButton } from '../../ui/action-button';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar } from '../../ui/filters';
import { Named } from '../../ui/named';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { Status, type Tone } from '../../ui/tags';
import { useFilters } from '../../ui/use-filters';
import { formatMoment } from '../../words/time';
import { type Delivery, useWebhooksApi, type Webhook } from './use-webhooks-api';

export const REFRESH_MS = 3000;

const STATUSES: Record<Delivery['status'], { label: string; tone: Tone }> = {
  delivered: { label: 'Delivered', tone: 'good' },
  pending: { label: 'Waiting', tone: 'waiting' },
  held: { label: 'Held', tone: 'off' },
  failed: { label: 'Failed', tone: 'bad' },
};

function LastAnswer({ delivery }: { delivery: Delivery }): ReactNode {
  const { error, response_status, response_body, next_attempt_at } = delivery;
  if (!error && !response_status && !next_attempt_at) return null;
  return (
    <Stack gap={2} maw={420} style={{ overflowWrap: 'anywhere' }}>
      <Text size="sm">{error ?? response_status}</Text>
      {error && response_body && <Code>{response_body}</Code>}
      {next_attempt_at && (
        <Text size="xs" c="dimmed">
          Next attempt: {formatMoment(next_attempt_at)}
        </Text>
      )}
    </Stack>
  );
}

export function DeliveryLog({ webhook: { id, status, failing } }: { webhook: Webhook }): ReactNode {
  const webhooks = useWebhooksApi();
  const { get, paging, isFiltered } = useFilters();
  const query = { ...paging, status: get('status') as Delivery['status'] | undefined };
  const deliveries = useQuery({
    queryKey: ['webhook-deliveries', id, query],
    queryFn: () => webhooks.deliveries(id, query),
    placeholderData: keepPreviousData,
    refetchInterval: REFRESH_MS,
  });
  const resend = useAction((delivery?: number) => (delivery ? webhooks.resend(id, delivery) : webhooks.resendAll(id)), {
    done: ({ queued }) =>
      queued === 1 ? 'The event is on its way again.' : `${queued} events are on their way again.`,
  });
  const isActive = status === 'active';
  return (
    <Panel
      flush
      title="Deliveries"
      lead="One that fails is tried again for three days. The log goes back 30 days at most."
      actions={
        isActive &&
        failing > 0 && (
          <ActionButton variant="default" loading={resend.isPending} onClick={() => resend.mutate(undefined)}>
            Resend all undelivered
          </ActionButton>
        )
      }
    >
      <FilterBar>
        <ChoiceFilter
          name="status"
          label="Status"
          any="Any status"
          choices={Object.entries(STATUSES).map(([value, { label }]) => ({ value, label }))}
        />
      </FilterBar>
      <PagedTable
        query={deliveries}
        rowKey={(delivery) => delivery.id}
        columns={[
          { title: 'Event', cell: ({ event, queued_at }) => <Named name={event} detail={formatMoment(queued_at)} /> },
          {
            title: 'Status',
            cell: (it) => <Status tone={STATUSES[it.status].tone}>{STATUSES[it.status].label}</Status>,
          },
          { title: 'Attempts', cell: ({ attempts }) => attempts },
          { title: 'Last answer', cell: (delivery) => <LastAnswer delivery={delivery} /> },
        ]}
        actions={(delivery) => isActive && <RowButton onClick={() => resend.mutate(delivery.id)}>Resend</RowButton>}
        empty={
          <Empty icon={IconSend} title={isFiltered ? 'No delivery has this status' : 'Nothing has been sent yet'}>
            Events appear here as they happen.
          </Empty>
        }
      />
    </Panel>
  );
}
