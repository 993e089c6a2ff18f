import { Progress, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { Panel } from '../../ui/panel';

const STAGES = { reading: 'Reading the file', checking: 'Checking rows', saving: 'Saving', finishing: 'Finishing' };

export function ImportProgress(): ReactNode {
  const hotel = useHotel();
  const { data } = useQuery({
    queryKey: ['import-progress', hotel],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/staff/import/progress', { params: { path: { hotel } } })),
    refetchInterval: 400,
    gcTime: 0,
  });
  const { stage, done = 0, total = 0 } = data ?? {};
  return (
    <Panel>
      <Stack gap="xs" py="lg" role="status" aria-busy>
        <Text size="sm" fw={600}>
          {stage ? STAGES[stage] : 'Working'}
          {total > 0 ? `: ${done.toLocaleString()} of ${total.toLocaleString()}` : '…'}
        </Text>
        <Progress aria-label="Import" animated={total === 0} value={total > 0 ? (100 * done) / total : 100} />
      </Stack>
    </Panel>
  );
}
