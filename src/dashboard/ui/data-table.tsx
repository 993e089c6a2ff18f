import { VisuallyHidden } from '@mantine/core';
import type { Key, ReactNode } from 'react';
import classes from './data-table.module.css';
import { SortHeading } from './sort-heading';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** The `ordering` that its heading asks the server for. */
  sortBy?: string;
}

export interface TableProps<Row> {
  /** The first names the row. On a phone the rest are listed under it. */
  columns: (Column<Row> | false)[];
  rowKey: (row: Row) => Key;
  actions?: (row: Row) => ReactNode;
  empty: ReactNode;
  /** Columns of equal width, read from the top. */
  isGrid?: boolean;
}

export function DataTable<Row>({
  rows,
  columns,
  rowKey,
  actions,
  empty,
  isGrid,
}: TableProps<Row> & { rows: Row[] }): ReactNode {
  if (rows.length === 0) return empty;
  const shown = columns.filter((column) => column !== false);
  return (
    <table className={classes.table} data-grid={isGrid}>
      <thead>
        <tr>
          {shown.map(({ title, sortBy }) =>
            sortBy ? (
              <SortHeading key={title} title={title} field={sortBy} />
            ) : (
              <th key={title} scope="col">
                {title}
              </th>
            ),
          )}
          {actions && (
            <th scope="col">
              <VisuallyHidden>Actions</VisuallyHidden>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={rowKey(row)}>
            {shown.map(({ title, cell }) => (
              <td key={title} data-title={title}>
                {cell(row)}
              </td>
            ))}
            {actions && <td className={classes.actions}>{actions(row)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
