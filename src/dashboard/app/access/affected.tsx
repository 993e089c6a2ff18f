import { Spoiler, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/api';
import type { Preview } from '../api/use-preview';
import { Problem } from '../ui/problem';
import { people } from '../words/names';
import { useLabels } from '../words/use-labels';
import { realChanges } from './real-changes';

const MOST_NAMED = 50;

/** Whom a change touches, from its dry run. */
export function Affected({ preview }: { preview: Preview<{ affected: Schemas['AffectedStaff'][] }> }): ReactNode {
  const labels = useLabels();
  if (preview.error) return <Problem>{preview.error.message}</Problem>;
  if (!preview.data) return null;
  const { affected } = preview.data;
  const say = (verb: string, { navs, permissions }: Schemas['RightsList']): string => {
    const names = [...navs.map(labels.module), ...permissions.map(labels.permission)];
    return names.length > 0 ? ` ${verb}: ${names.join(', ')}.` : '';
  };
  return (
    <Stack gap={6} aria-live="polite">
      <Text size="sm" fw={600}>
        {affected.length > 0
          ? `This changes the access of ${people(affected.length)}.`
          : "This changes nobody's access today."}
      </Text>
      <Spoiler maxHeight={170} showLabel="Show more" hideLabel="Show fewer" fz="sm">
        {affected.slice(0, MOST_NAMED).map(({ staff_id, name, gained, lost }) => (
          <Text key={staff_id} size="sm" c="dimmed" pb={4}>
            <Text span inherit c="gray.9" fw={500}>
              {name}
            </Text>
            {say('gains', gained)}
            {say('loses', realChanges({ gained, lost }).lost)}
          </Text>
        ))}
        {affected.length > MOST_NAMED && <Text size="sm">And {people(affected.length - MOST_NAMED)} more.</Text>}
      </Spoiler>
    </Stack>
  );
}
