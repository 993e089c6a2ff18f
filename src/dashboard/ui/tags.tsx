import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';

export function Tags({ names = [] }: { names?: string[] }): ReactNode {
  if (names.length === 0) return null;
  return (
    <Group gap={4}>
      {names.map((name, index) => (
        <Badge key={index} color="gray" w="max-content" maw={220} title={name}>
          {name}
        </Badge>
      ))}
    </Group>
  );
}

const TONES = { good: 'green.5', waiting: 'amber.4', off: 'gray.4', bad: 'red.5' };
export type Tone = keyof typeof TONES;

export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <Badge variant="dot" color={TONES[tone]} radius="xl" miw="max-content">
      {children}
    </Badge>
  );
}
