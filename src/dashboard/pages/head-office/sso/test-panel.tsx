import { Alert, Stack, Text } from '@mantine/core';
import { IconPlayerPlay } from '@tabler/icons-react';
import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useState, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { api, unwrap, type Schemas } from '../../../api/api';
import { useOnce } from '../../../api/use-once';
import { useAction } from '../../../api/use-action';
import { ActionButton } from '../../../ui/action-button';
import { DataTable } from '../../../ui/data-table';
import { Panel } from '../../../ui/panel';
import { Problem } from '../../../ui/problem';
import { formatMoment } from '../../../words/time';
import type { Connection } from './providers';

type Result = Schemas['SsoTestResult'];

function Findings({ outcome, findings, claims }: Result): ReactNode {
  return (
    <Stack>
      <Alert role="status" color={outcome === 'refuse' ? 'amber' : 'green'} title="The provider's answer was accepted">
        <Stack gap={6}>
          {findings.map((finding) => (
            <div key={finding}>{finding}</div>
          ))}
        </Stack>
      </Alert>
      <DataTable
        rows={Object.entries(claims)}
        rowKey={([claim]) => claim}
        columns={[
          { title: 'Claim', cell: ([claim]) => claim },
          {
            title: 'Value',
            cell: ([, value]) => (
              <Text size="sm" ff="monospace" style={{ overflowWrap: 'anywhere' }}>
                {typeof value === 'string' ? value : JSON.stringify(value)}
              </Text>
            ),
          },
        ]}
        empty={null}
      />
    </Stack>
  );
}

/** True on the way back from a test. A result is read once, so the address is cleared for a reload. */
function useIsBack(): boolean {
  const [params, setParams] = useSearchParams();
  const [isBack] = useState(params.has('tested'));
  useEffect(() => void (params.has('tested') && setParams({}, { replace: true })), [params, setParams]);
  return isBack;
}

export function TestPanel({ id, tested_at, is_active }: Connection): ReactNode {
  const queries = useQueryClient();
  const params = { path: { id } };
  const begin = useAction(() => unwrap(api.POST('/platform/sso-connections/{id}/test', { params })), {
    onDone: ({ url }) => location.assign(url),
    onError: () => undefined,
  });
  async function finish(): Promise<Result> {
    const result = await unwrap(api.POST('/platform/sso-connections/{id}/test/finish', { params }));
    await queries.invalidateQueries({ queryKey: ['sso-connection', id] });
    return result;
  }
  const result = useOnce(`test ${id}`, finish, useIsBack());
  const error = begin.error ?? result.error;
  return (
    <Panel
      title="Test sign-in"
      lead={`Sign in at the provider as anyone, and see who they would be here. You stay signed in as yourself. ${tested_at ? `It first worked on ${formatMoment(tested_at)}.` : ''}`}
      actions={
        <ActionButton
          icon={IconPlayerPlay}
          variant={tested_at ? 'default' : 'filled'}
          loading={begin.isPending}
          refusal={is_active ? null : 'Switch the connection on first.'}
          onClick={() => begin.mutate()}
        >
          Test it
        </ActionButton>
      }
    >
      {error ? <Problem>{error.message}</Problem> : result.data && <Findings {...result.data} />}
    </Panel>
  );
}
