import { Badge, Box, Group, Text } from '@mantine/core';
import { IconCheck, IconMinus, IconShieldOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { hasPermission, type Schemas } from '../api/api';
import { useViewer } from '../session/viewer';
import { Empty } from '../ui/empty';
import { useLabels } from '../words/use-labels';
import { WhyButton } from './why-button';

interface Props {
  payload: Pick<Schemas['Me'], 'permissions' | 'is_superuser' | 'staff_id'>;
  /** The names of those that the server would refuse this person, held or not. */
  unusable: string[];
  /** Lists what is not held as well. */
  showsAll?: boolean;
}

/** Someone's permissions by subject, each with its "Why?". */
export function PermissionList({ payload, unusable, showsAll }: Props): ReactNode {
  const { me, catalog } = useViewer();
  const labels = useLabels();
  const entries = catalog.filter(({ name, is_reserved }) => hasPermission(payload, name) || (showsAll && !is_reserved));
  if (entries.length === 0) return <Empty icon={IconShieldOff} title="No permissions" />;

  function row({ name, nav }: Schemas['CatalogueEntry']): ReactNode {
    const isHeld = hasPermission(payload, name);
    const code = payload.is_superuser
      ? name
      : (payload.permissions.find((each) => each.startsWith(`${name}.`)) ?? name);
    const closedDoor = isHeld && unusable.includes(name) ? nav : null;
    const Mark = isHeld ? IconCheck : IconMinus;
    return (
      <Group key={name} gap={8} wrap="nowrap" align="flex-start" py={3}>
        <Box c={isHeld && !closedDoor ? 'brand' : 'gray.5'} mt={2} lh={1}>
          <Mark size={15} role="img" aria-label={isHeld ? 'Held' : 'Not held'} />
        </Box>
        <Text component="div" size="sm" flex={1} c={isHeld ? undefined : 'dimmed'}>
          {labels.permission(code)} {closedDoor && <Badge color="amber">Needs {labels.module(closedDoor)}</Badge>}
        </Text>
        {!me.terminal && <WhyButton staffId={payload.staff_id} permission={name} />}
      </Group>
    );
  }

  return (
    <Box style={{ columns: '290px', columnGap: 36 }}>
      {[...new Set(entries.map(({ resource_label }) => resource_label))].map((subject) => (
        <Box key={subject} pb="md" style={{ breakInside: 'avoid' }}>
          <div className="eyebrow">{subject}</div>
          {entries.filter(({ resource_label }) => resource_label === subject).map(row)}
        </Box>
      ))}
    </Box>
  );
}
