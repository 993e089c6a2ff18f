import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './wide-actions.module.css';

/** A row's buttons, where a phone has no room for them beside its first cell. They go under the row there. */
export function WideActions({ children }: { children: ReactNode }): ReactNode {
  return (
    <Group gap={4} wrap="nowrap" justify="flex-end" className={classes.actions}>
      {children}
    </Group>
  );
}
