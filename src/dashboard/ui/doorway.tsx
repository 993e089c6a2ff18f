import { Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Brand } from './brand';
import classes from './doorway.module.css';

interface Props {
  title: string;
  lead?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages that come before the dashboard itself. */
export function Doorway({ title, lead, footer, children }: Props): ReactNode {
  return (
    <div className={classes.doorway}>
      <title>{`${title} · Keyrack`}</title>
      <header className={classes.side}>
        <Brand />
        <div className={classes.rack} />
        <p className={classes.motto}>The right keys for everyone who works here.</p>
      </header>
      <main className={classes.main}>
        <Stack gap="lg" w="100%" maw={400}>
          <div>
            <Title order={1}>{title}</Title>
            <Text c="dimmed" size="sm" mt={6}>
              {lead}
            </Text>
          </div>
          {children}
          <Stack gap={8} align="flex-start">
            {footer}
          </Stack>
        </Stack>
      </main>
    </div>
  );
}
