import { Code, Stack, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { auditSentence } from '../../words/audit-sentence';
import { formatMoment } from '../../words/time';

const record = (value: unknown): ReactNode =>
  value !== null && (
    <Code bg="none" p={0} display="block" style={{ whiteSpace: 'pre-wrap' }}>
      {JSON.stringify(value, null, 2)}
    </Code>
  );

export function EntryDetails({ entry }: { entry: Schemas['AuditRecord'] }): ReactNode {
  const facts: Record<string, ReactNode> = {
    When: formatMoment(entry.at),
    Who: entry.actor_name,
    Terminal: entry.terminal_name,
    Address: entry.ip,
    Action: entry.action,
    Before: record(entry.before),
    After: record(entry.after),
    Redacted: entry.redacted && 'Someone who was erased has been taken out of this entry.',
    Request: entry.request_id,
    [`Entry ${entry.sequence}`]: entry.hash,
  };
  return (
    <Stack>
      <Text size="sm" fw={550}>
        {auditSentence(entry)}
      </Text>
      <Table layout="fixed" style={{ overflowWrap: 'anywhere' }}>
        <Table.Tbody>
          {Object.entries(facts).map(
            ([name, value]) =>
              value && (
                <Table.Tr key={name}>
                  <Table.Th scope="row" w={110} c="dimmed" fw={500} style={{ verticalAlign: 'top' }}>
                    {name}
                  </Table.Th>
                  <Table.Td>{value}</Table.Td>
                </Table.Tr>
              ),
          )}
        </Table.Tbody>
      </Table>
    </Stack>
  );
}
