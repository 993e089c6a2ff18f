import { Code, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyButton } from './copy-button';

export function CopyRow({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <Stack gap={4} role="group" aria-label={label}>
      <Text size="sm" fw={500}>
        {label}
      </Text>
      <Group gap="xs">
        <Code flex="1 1 240px" p="xs" fz="sm" style={{ overflowWrap: 'anywhere', userSelect: 'all' }}>
          {value}
        </Code>
        <CopyButton value={value} />
      </Group>
    </Stack>
  );
}
