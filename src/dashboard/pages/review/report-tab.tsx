import { IconChecks } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { Empty } from '../../ui/empty';
import { ExportButton } from '../../ui/export-button';
import { FilterBar } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { Panel } from '../../ui/panel';
import { useFilters } from '../../ui/use-filters';
import { REPORT_COLUMNS } from './report-columns';
import { ReportFilters, useReportFilters } from './report-filters';

export default function ReportTab(): ReactNode {
  const path = { hotel: useHotel() };
  const { paging } = useFilters();
  const filters = useReportFilters();
  const report = useQuery({
    queryKey: ['access-report', path, filters, paging],
    queryFn: () =>
      unwrap(api.GET('/hotels/{hotel}/access-report', { params: { path, query: { ...paging, ...filters } } })),
    placeholderData: keepPreviousData,
  });
  return (
    <Panel flush>
      <FilterBar>
        <ReportFilters />
        <ExportButton
          request={() =>
            api.GET('/hotels/{hotel}/access-report/export', { params: { path, query: filters }, parseAs: 'blob' })
          }
        />
      </FilterBar>
      <PagedTable
        query={report}
        rowKey={({ staff_id }) => staff_id}
        columns={REPORT_COLUMNS}
        empty={<Empty icon={IconChecks} title="Nobody to show" />}
      />
    </Panel>
  );
}
