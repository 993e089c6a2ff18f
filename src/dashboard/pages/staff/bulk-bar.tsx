import { Button, Group, Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { openDialog } from '../../ui/dialogs';
import { people } from '../../words/names';
import { BulkForm } from './bulk-form';

interface Props {
  selected: number[];
  onPage: number[];
  onSelect: (ids: number[]) => void;
}

export function BulkBar({ selected, onPage, onSelect }: Props): ReactNode {
  const change = (): void =>
    openDialog(
      `Change access for ${people(selected.length)}`,
      <BulkForm who={{ staff_ids: selected }} onDone={() => onSelect([])} />,
      'lg',
    );
  return (
    <Paper withBorder shadow="lg" p="xs" pl="md" pos="sticky" bottom={16} mx="auto">
      <Group gap="xs" justify="center">
        <Text size="sm" fw={600} role="status">
          {selected.length} selected
        </Text>
        <Button variant="subtle" onClick={() => onSelect([...new Set([...selected, ...onPage])])}>
          Select this page
        </Button>
        <Button variant="subtle" onClick={() => onSelect([])}>
          Clear
        </Button>
        <Button onClick={change}>Change access</Button>
      </Group>
    </Paper>
  );
}
