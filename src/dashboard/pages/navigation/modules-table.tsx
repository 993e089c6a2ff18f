// What a hotel's modules and the shared ones have in common.
import { Badge, Code, Text } from '@mantine/core';
import { IconLayoutSidebar } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DataTable, type Column } from '../../ui/data-table';
import { Empty } from '../../ui/empty';
import { Loaded } from '../../ui/loaded';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';
import { CATEGORY_NAMES } from '../../words/names';
import type { Module } from './module-changes';

/** Only a hotel's list says where a path leads, and which modules are shared. */
type Listed = Pick<Module, 'slug' | 'name' | 'description' | 'category' | 'path' | 'is_active' | 'is_reserved'> &
  Partial<Pick<Module, 'url' | 'is_shared'>>;

interface Props<Row> {
  modules: UseQueryResult<Row[]>;
  moreColumns: Column<Row>[];
  actions: (item: Row) => ReactNode;
  /** What to do while there are none. */
  advice: string;
}

export const CONSEQUENCES = {
  off: 'It leaves every menu. Those who have it get it back when you switch it on.',
  deleted: 'Everyone loses it for good. To hide it for a while, switch it off instead.',
};

function Name({ name, description, is_shared, is_reserved }: Listed): ReactNode {
  const badges = (
    <>
      {is_shared && <Badge>Shared</Badge>}
      {is_reserved && <Badge color="amber">Reserved</Badge>}
    </>
  );
  return <Named name={name} detail={description} badge={badges} />;
}

function Destination({ path, url }: Listed): ReactNode {
  return (
    <div style={{ overflowWrap: 'anywhere' }}>
      <Code>{path}</Code>
      <Text size="xs" c="dimmed">
        {url === null ? 'No address yet' : url !== path && url}
      </Text>
    </div>
  );
}

const COLUMNS: Column<Listed>[] = [
  { title: 'Module', cell: Name },
  { title: 'Category', cell: ({ category }) => CATEGORY_NAMES[category] },
  { title: 'Opens', cell: Destination },
  {
    title: 'Status',
    cell: ({ is_active }) => <Status tone={is_active ? 'good' : 'off'}>{is_active ? 'On' : 'Off'}</Status>,
  },
];

export function ModulesTable<Row extends Listed>({ modules, moreColumns, actions, advice }: Props<Row>): ReactNode {
  return (
    <Panel flush>
      <Loaded query={modules}>
        {(rows) => (
          <DataTable
            rows={rows}
            rowKey={({ slug }) => slug}
            columns={[...COLUMNS, ...moreColumns]}
            actions={actions}
            empty={
              <Empty icon={IconLayoutSidebar} title="No modules yet">
                {advice}
              </Empty>
            }
          />
        )}
      </Loaded>
    </Panel>
  );
}
