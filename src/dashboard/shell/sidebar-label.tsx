import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export function SidebarLabel({ name, detail }: { name: string; detail: string }): ReactNode {
  return (
    <Box component="span" flex={1} miw={0}>
      <Text component="span" display="block" size="sm" fw={560} c="white" truncate>
        {name}
      </Text>
      <Text component="span" display="block" size="xs" truncate>
        {detail}
      </Text>
    </Box>
  );
}
