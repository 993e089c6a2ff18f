import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Page } from '../api/api';
import { DataTable, type TableProps } from './data-table';
import { Loaded } from './loaded';
import { Pager } from './pager';

export function PagedTable<Row>({
  query,
  ...table
}: TableProps<Row> & { query: UseQueryResult<Page<Row>> }): ReactNode {
  return (
    <Loaded query={query}>
      {({ results, count }) => (
        <>
          <DataTable rows={results} {...table} />
          <Pager count={count} />
        </>
      )}
    </Loaded>
  );
}
