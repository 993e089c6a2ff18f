import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { download } from '../api/download';
import { useAction } from '../api/use-action';

export function ExportButton({ request }: { request: () => Parameters<typeof download>[0] }): ReactNode {
  const { mutate, isPending } = useAction(() => download(request()));
  return (
    <Button variant="default" leftSection={<IconDownload size={16} />} loading={isPending} onClick={() => mutate()}>
      Export
    </Button>
  );
}
