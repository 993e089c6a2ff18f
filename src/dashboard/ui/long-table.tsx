import { Button } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { DataTable, type Column } from './data-table';

const STEP = 100;

interface Props<Row> {
  rows: Row[];
  columns: Column<Row>[];
  /** How many are drawn at first. */
  first?: number;
  actions?: (row: Row) => ReactNode;
  empty?: ReactNode;
}

/** Rows that all came in one answer, and may be thousands: they are drawn as they are asked for. */
export function LongTable<Row>({ rows, first = STEP, ...table }: Props<Row>): ReactNode {
  const [shown, setShown] = useState(first);
  return (
    <>
      <DataTable rows={rows.slice(0, shown)} rowKey={(row) => rows.indexOf(row)} empty={null} {...table} />
      {rows.length > shown && (
        <Button variant="subtle" fullWidth radius={0} onClick={() => setShown(shown + STEP)}>
          Show more ({(rows.length - shown).toLocaleString()} left)
        </Button>
      )}
    </>
  );
}
