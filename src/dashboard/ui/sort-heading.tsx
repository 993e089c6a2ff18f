import { UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowsSort, IconArrowUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useFilters } from './use-filters';

/** A column's heading, which sets the list's `ordering`. A second press turns the order round. */
export function SortHeading({ title, field }: { title: string; field: string }): ReactNode {
  const { get, set } = useFilters();
  const isUp = get('ordering') === field;
  const isDown = get('ordering') === `-${field}`;
  const Icon = isUp ? IconArrowUp : isDown ? IconArrowDown : IconArrowsSort;
  return (
    <th scope="col" aria-sort={isUp ? 'ascending' : isDown ? 'descending' : undefined}>
      <UnstyledButton
        fz="inherit"
        fw="inherit"
        mih={24}
        display="inline-flex"
        style={{ alignItems: 'center', gap: 4, whiteSpace: 'nowrap' }}
        onClick={() => set('ordering', isUp ? `-${field}` : field)}
      >
        {title}
        <Icon size={13} aria-hidden />
      </UnstyledButton>
    </th>
  );
}
