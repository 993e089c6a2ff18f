import { Button, Skeleton, Stack } from '@mantine/core';
import { IconCloudOff, IconLock } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { KeyrackError } from '../api/api';
import { Empty } from './empty';

/** A query's loading and error states. What has loaded stays up if reading it again fails, so no draft is lost. */
export function Loaded<T>({
  query,
  children,
}: {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) {
    const retry = (
      <Button variant="default" loading={query.isFetching} onClick={() => void query.refetch()}>
        Try again
      </Button>
    );
    const face =
      query.error instanceof KeyrackError && query.error.status === 403
        ? { icon: IconLock, title: 'This is not part of your access' }
        : { icon: IconCloudOff, title: 'This could not be loaded', action: retry };
    return (
      <div role="alert">
        <Empty {...face}>{query.error.message}</Empty>
      </div>
    );
  }
  return (
    <Stack p="lg" role="status" aria-label="Loading" aria-busy>
      {['40%', '100%', '100%', '70%'].map((width, row) => (
        <Skeleton key={row} h={18} w={width} />
      ))}
    </Stack>
  );
}
