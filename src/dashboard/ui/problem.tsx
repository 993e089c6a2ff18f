import { Alert } from '@mantine/core';
import { IconAlertCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export function Problem({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <Alert color="red" title={title} icon={<IconAlertCircle size={18} />}>
      {children}
    </Alert>
  );
}
