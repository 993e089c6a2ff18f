import { ActionIcon, Menu, Text } from '@mantine/core';
import { IconDots, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export interface MenuAction {
  label: string;
  icon: Icon;
  run: () => void;
  refusal?: string | null;
  danger?: boolean;
}

export function ActionMenu({ subject, actions }: { subject: string; actions: (MenuAction | false)[] }): ReactNode {
  const offered = actions.filter((action) => action !== false);
  if (offered.length === 0) return null;
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" size="lg" aria-label={`Actions for ${subject}`}>
          <IconDots size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={200} maw={320}>
        {offered.map(({ label, icon: Picture, run, refusal, danger }) => (
          <Menu.Item
            key={label}
            leftSection={<Picture size={16} />}
            color={danger && !refusal ? 'red' : undefined}
            c={refusal ? 'dimmed' : undefined}
            aria-disabled={!!refusal}
            closeMenuOnClick={!refusal}
            onClick={refusal ? undefined : run}
          >
            {label}
            {refusal && <Text size="xs">{refusal}</Text>}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
