import { Alert } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export function RefusalNote({ children }: { children: string | null | undefined | false }): ReactNode {
  if (!children) return null;
  return (
    <Alert color="gray" role="note" icon={<IconLock size={18} />}>
      {children}
    </Alert>
  );
}
