import { Text } from '@mantine/core';
import { IconUserQuestion } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useModules } from '../../api/lists';
import { useHotel, useViewer } from '../../session/viewer';
import { Empty } from '../../ui/empty';
import { ChoiceFilter, FilterBar } from '../../ui/filters';
import { Person } from '../../ui/named';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { reasonInWords } from '../../words/reasons';

export default function WhoCanTab(): ReactNode {
  const hotel = useHotel();
  const { get, paging } = useFilters();
  const choices = [
    ...useViewer().catalog.map(({ name, label }) => ({ value: name, label })),
    ...(useModules().data ?? []).map(({ slug, name }) => ({ value: slug, label: `Open ${name}` })),
  ];
  // A permission's name has a dot, and a module's slug never does.
  const right = get('right');
  const query = { ...paging, ...(right?.includes('.') ? { permission: right } : { nav: right }) };
  const holders = useQuery({
    queryKey: ['who-can', hotel, query],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/who-can', { params: { path: { hotel }, query } })),
    enabled: !!right,
  });
  return (
    <Panel flush>
      <FilterBar>
        <ChoiceFilter name="right" label="Who can" any="Who can…" choices={choices} />
      </FilterBar>
      {right ? (
        <PagedTable
          query={holders}
          rowKey={({ username }) => username}
          columns={[
            {
              title: 'Name',
              cell: ({ name, username, staff_id }) =>
                staff_id ? (
                  <Person name={name} detail={username} to={`/hotels/${hotel}/staff/${staff_id}`} />
                ) : (
                  <Person name={name} detail="Head office" />
                ),
            },
            {
              title: 'Why',
              cell: ({ reasons }) => (
                <Text size="sm" maw={640}>
                  {reasons.map(reasonInWords).join(' ')}
                </Text>
              ),
            },
          ]}
          empty={<Empty icon={IconUserQuestion} title="Nobody can" />}
        />
      ) : (
        <Empty icon={IconUserQuestion} title="Choose a permission or a module">
          You will see everyone who has it here, and why.
        </Empty>
      )}
    </Panel>
  );
}
