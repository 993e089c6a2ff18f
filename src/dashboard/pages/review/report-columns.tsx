// What the access report and a review's list have in common.
import { Group, Stack, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { useRoles } from '../../api/lists';
import { useHotel } from '../../session/viewer';
import type { Column } from '../../ui/data-table';
import { Named, Person } from '../../ui/named';
import { humanize, LEVEL_NAMES } from '../../words/names';
import { flagInWords } from '../../words/reasons';
import { formatDate } from '../../words/time';
import { useLabels } from '../../words/use-labels';

type Row = Schemas['ReportRow'];

/** What tells a person from a namesake. */
export function identityOf({ username, department, employee_number }: Row): string {
  return [username, department, employee_number && `No. ${employee_number}`].filter(Boolean).join(' · ');
}

function Who({ row }: { row: Row }): ReactNode {
  const activity = row.last_active_at ? `Last active ${formatDate(row.last_active_at)}` : 'Never signed in';
  return (
    <Person
      name={row.name}
      detail={
        <>
          {identityOf(row)}
          <br />
          {row.is_active ? activity : 'Deactivated'}
        </>
      }
      to={`/hotels/${useHotel()}/staff/${row.staff_id}`}
    />
  );
}

function Access({ row }: { row: Row }): ReactNode {
  const labels = useLabels();
  const roles = useRoles().data;
  // An older decision was stored without the names.
  const roleNames =
    row.role_names ?? row.roles.map((slug) => roles?.find((role) => role.slug === slug)?.name ?? humanize(slug));
  const extras = row.grants.filter(({ kind }) => kind === 'permission').map(({ value }) => labels.permission(value));
  return (
    <Named
      name={[LEVEL_NAMES[row.access_level], ...roleNames].join(' · ')}
      detail={[...row.navs.map(labels.module), ...extras].join(', ')}
    />
  );
}

function Flags({ row: { flags: raised, grants } }: { row: Row }): ReactNode {
  const labels = useLabels();
  return (
    <Stack gap={4} mt={4}>
      {raised.map((flag, index) => (
        <Group key={index} gap={6} wrap="nowrap" align="flex-start" c="amber.7">
          <IconAlertTriangle size={14} style={{ flex: 'none', marginTop: 1 }} />
          <Text size="xs">{flagInWords(flag, grants, labels)}</Text>
        </Group>
      ))}
    </Stack>
  );
}

export const REPORT_COLUMNS: Column<Row>[] = [
  { title: 'Name', cell: (row) => <Who row={row} /> },
  {
    title: 'Access',
    cell: (row) => (
      <div>
        <Access row={row} />
        {row.flags.length > 0 && <Flags row={row} />}
      </div>
    ),
  },
];
