import { Alert, Loader } from '@mantine/core';
import { IconShieldCheck } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { Problem } from '../../ui/problem';

/** Whether a hotel's trail, or with no hotel head office's own, is as it was written. */
export function ChainStatus({ hotel }: { hotel?: string }): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['audit-chain', hotel],
    queryFn: () =>
      unwrap(
        hotel
          ? api.GET('/hotels/{hotel}/audit/verify', { params: { path: { hotel } } })
          : api.GET('/platform/audit/verify'),
      ),
    // It reads the whole trail.
    refetchOnWindowFocus: false,
    meta: { outlastsChanges: true },
  });
  if (error) return <Problem title="The trail could not be checked">{error.message}</Problem>;
  if (data?.valid === false) return <Problem title="The trail does not check out">{data.detail}</Problem>;
  return (
    <Alert
      role="status"
      py="sm"
      color={data ? 'green' : 'gray'}
      aria-busy={!data}
      icon={data ? <IconShieldCheck size={20} /> : <Loader size={16} />}
    >
      {data ? `${hotel ? '' : "Head office's own trail: "}${data.detail}` : 'Checking the trail for tampering…'}
    </Alert>
  );
}
