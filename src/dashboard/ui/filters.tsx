import { Group, NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { Choice } from '../api/lists';
import { useFilters } from './use-filters';

export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <Group gap="xs" px={{ base: 'md', sm: 'lg' }} py="md" role="search">
      {children}
    </Group>
  );
}

export function SearchFilter({ name = 'search', label }: { name?: string; label: string }): ReactNode {
  const { get, set } = useFilters();
  const [typing, setTyping] = useState<string | null>(null);
  const search = useDebouncedCallback((text: string) => set(name, text), 250);
  return (
    <TextInput
      type="search"
      flex="3 1 220px"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} />}
      value={typing ?? get(name) ?? ''}
      onChange={({ target }) => {
        setTyping(target.value);
        search(target.value);
      }}
      onBlur={() => {
        search.flush();
        setTyping(null);
      }}
    />
  );
}

interface ChoiceProps {
  name: string;
  label: string;
  /** What no choice is called. */
  any: string;
  choices: Choice[];
}

export function ChoiceFilter({ name, label, any, choices }: ChoiceProps): ReactNode {
  const { get, set } = useFilters();
  return (
    <NativeSelect
      flex="1 1 142px"
      maw={{ xs: 300 }}
      aria-label={label}
      data={[{ value: '', label: any }, ...choices]}
      value={get(name) ?? ''}
      onChange={({ target }) => set(name, target.value)}
    />
  );
}
