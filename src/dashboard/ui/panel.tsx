import { Box, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './panel.module.css';

interface Props {
  title?: string;
  lead?: ReactNode;
  actions?: ReactNode;
  /** The content runs to the edges, as a table does. */
  flush?: boolean;
  children?: ReactNode;
}

export function Panel({ title, lead, actions, flush, children }: Props): ReactNode {
  return (
    <section className={classes.panel} aria-label={title}>
      {title && (
        <Group justify="space-between" align="flex-start" gap="sm" p="lg" pb={children ? 'md' : 'lg'}>
          <Box flex="1 1 200px">
            <Title order={2}>{title}</Title>
            <Text size="sm" c="dimmed">
              {lead}
            </Text>
          </Box>
          {actions}
        </Group>
      )}
      {children && (
        <Box p={flush ? 0 : 'lg'} pt={title || flush ? 0 : 'lg'}>
          {children}
        </Box>
      )}
    </section>
  );
}

/** A main column with a narrow one beside it, which stays in view. On a phone the narrow one comes last. */
export function WithAside({ aside, children }: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={classes.columns}>
      <div className={classes.column}>{children}</div>
      <div className={`${classes.column} ${classes.aside}`}>{aside}</div>
    </div>
  );
}
