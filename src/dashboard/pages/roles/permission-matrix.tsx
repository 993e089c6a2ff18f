import { Checkbox, NativeSelect, Stack, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { useViewer } from '../../session/viewer';
import { DataTable } from '../../ui/data-table';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { byCategory, SCOPE_NAMES } from '../../words/names';

type Entry = Schemas['CatalogueEntry'];

interface Props {
  holder: 'hotel' | 'platform';
  locked?: boolean;
  /** What the role has already may be kept, even by someone who could not give it. */
  saved: string[];
  value: string[];
  onChange: (codes: string[]) => void;
}

const COLUMNS = ['See', 'Do', 'Manage'] as const;
const MANAGING = ['manage', 'moderate', 'govern', 'reopen', 'delete'];

function columnOf({ action }: Entry): (typeof COLUMNS)[number] {
  if (action === 'read') return 'See';
  return MANAGING.includes(action) ? 'Manage' : 'Do';
}

function scopesFor({ scopes }: Entry, holder: Props['holder']): Entry['scopes'] {
  return scopes.filter(({ scope }) => (scope === 'all') === (holder === 'platform'));
}

function Cell({ entry, holder, locked, saved, value, onChange }: Props & { entry: Entry }): ReactNode {
  const scopes = scopesFor(entry, holder).map((scope) =>
    saved.includes(scope.code) ? { ...scope, refusal: null } : scope,
  );
  const held = value.find((code) => code.startsWith(`${entry.name}.`));
  const widest = scopes.findLast(({ refusal }) => !refusal);
  const choose = (code?: string): void =>
    onChange([...value.filter((each) => each !== held), ...(code ? [code] : [])].sort());
  return (
    <div>
      <Tooltip label={scopes[0]?.refusal} disabled={!!widest} refProp="rootRef">
        <Checkbox
          size="xs"
          radius="sm"
          label={entry.label}
          checked={!!held}
          disabled={locked || !widest}
          onChange={() => choose(held ? undefined : widest?.code)}
        />
      </Tooltip>
      {held && scopes.length > 1 && (
        <NativeSelect
          size="xs"
          mt={6}
          maw={150}
          aria-label={`Scope of: ${entry.label}`}
          disabled={locked}
          data={scopes.map(({ code, scope, refusal }) => ({
            value: code,
            label: SCOPE_NAMES[scope] ?? scope,
            disabled: !!refusal,
          }))}
          value={held}
          onChange={({ target }) => choose(target.value)}
        />
      )}
    </div>
  );
}

/** Resources by actions. */
export function PermissionMatrix(props: Props): ReactNode {
  const entries = useViewer().catalog.filter((entry) => scopesFor(entry, props.holder).length > 0);

  function cell(subject: string, column: string): ReactNode {
    const here = entries.filter((entry) => entry.resource_label === subject && columnOf(entry) === column);
    return (
      here.length > 0 && (
        <Stack gap={8}>
          {here.map((entry) => (
            <Cell key={entry.name} entry={entry} {...props} />
          ))}
        </Stack>
      )
    );
  }

  return byCategory(entries).map(({ name, rows }) => (
    <Panel key={name} flush title={name}>
      <DataTable
        isGrid
        rows={[...new Set(rows.map(({ resource_label }) => resource_label))]}
        rowKey={(subject) => subject}
        columns={[
          { title: 'Subject', cell: (subject) => <Named name={subject} /> },
          ...COLUMNS.map((title) => ({ title, cell: (subject: string) => cell(subject, title) })),
        ]}
        empty={null}
      />
    </Panel>
  ));
}
