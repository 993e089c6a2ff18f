import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import logo from '../theme/logo.svg';

export function Brand(): ReactNode {
  return (
    <Group gap={10} wrap="nowrap">
      <img src={logo} alt="" width={30} height={30} />
      <Text c="white" fw={650} fz={18} lts="-0.02em">
        Keyrack
      </Text>
    </Group>
  );
}
