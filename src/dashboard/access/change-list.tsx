import { Box, Group, Spoiler, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconMinus, IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/api';
import { useLabels } from '../words/use-labels';
import { realChanges } from './real-changes';

const SIDES = [
  { side: 'gained', title: 'Gains', color: 'green', Sign: IconPlus },
  { side: 'lost', title: 'Loses', color: 'red', Sign: IconMinus },
] as const;

/** What one person gains and loses. */
export function ChangeList({
  change,
}: {
  change: Pick<Schemas['UndoResult'], 'staff_id' | 'changes' | 'missing_navs'>;
}): ReactNode {
  const labels = useLabels();
  const { changes, staff_id, missing_navs = [] } = change;
  const describe = (code: string): string => {
    const lack = missing_navs.find(
      ({ permissions, staff_ids }) => permissions.includes(code) && staff_ids.includes(staff_id),
    );
    return labels.permission(code) + (lack ? `, but only once they have the ${labels.module(lack.nav)} module` : '');
  };
  const groups = SIDES.map((group) => {
    const { navs, permissions } = realChanges(changes)[group.side];
    return {
      ...group,
      lines: [...navs.map((slug) => `${labels.module(slug)} module`), ...permissions.map(describe)],
    };
  }).filter(({ lines }) => lines.length > 0);
  if (groups.length === 0)
    return (
      <Text size="sm" c="dimmed">
        What they can do today stays the same.
      </Text>
    );
  return (
    <Stack gap="sm">
      {groups.map(({ title, color, Sign, lines }) => (
        <Box key={title} role="group" aria-label={title}>
          <div className="eyebrow">{title}</div>
          <Spoiler maxHeight={156} showLabel={`Show all ${lines.length}`} hideLabel="Show fewer" fz="sm">
            {lines.map((line, index) => (
              <Group key={index} gap={8} wrap="nowrap" align="flex-start" pt={5}>
                <ThemeIcon variant="light" color={color} size={18} radius="xl" mt={1}>
                  <Sign size={12} stroke={2.5} />
                </ThemeIcon>
                <Text size="sm">{line}</Text>
              </Group>
            ))}
          </Spoiler>
        </Box>
      ))}
    </Stack>
  );
}
