import { Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ChoiceFilter, FilterBar, SearchFilter } from '../../ui/filters';
import { useFilters } from '../../ui/use-filters';
import { choicesOf } from '../../words/names';
import { toInstant } from '../../words/time';

const KINDS = choicesOf({
  access: 'Access changes',
  staff: 'Staff',
  role: 'Roles',
  navigation: 'Navigation',
  department: 'Departments',
  registration: 'Registrations',
  auth: 'Signing in',
  password: 'Passwords',
  request: 'Refused requests',
  second_factor: 'Second factors',
  terminal: 'Terminals',
  review: 'Access reviews',
  api_key: 'API keys',
  hotel: 'Hotel',
});

function DayFilter({ name, label }: { name: string; label: string }): ReactNode {
  const { get, set } = useFilters();
  return (
    <TextInput
      type="date"
      flex="1 1 180px"
      max="9999-12-31"
      aria-label={label}
      leftSection={
        <Text size="xs" c="dimmed">
          {label}
        </Text>
      }
      leftSectionWidth={46}
      defaultValue={get(name)}
      // A year that is still being typed is no filter yet.
      onChange={({ target }) => set(name, target.value >= '2000' ? target.value : '')}
    />
  );
}

export function AuditFilters({ children }: { children?: ReactNode }): ReactNode {
  return (
    <FilterBar>
      <SearchFilter label="Search for any word" />
      {children}
      <ChoiceFilter name="action" label="Kind" any="Everything" choices={KINDS} />
      <DayFilter name="from" label="From" />
      <DayFilter name="to" label="To" />
    </FilterBar>
  );
}

export function useAuditFilters(): Partial<Record<'search' | 'action' | 'from' | 'to', string>> {
  const { get } = useFilters();
  const [from, to] = [get('from'), get('to')];
  return {
    search: get('search'),
    action: get('action'),
    from: from && toInstant(`${from}T00:00`),
    to: to && toInstant(`${to}T24:00`),
  };
}
