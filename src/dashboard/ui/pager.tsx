import { Divider, Group, Pagination, Text } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { PAGE_SIZE, useFilters } from './use-filters';

export function Pager({ count }: { count: number }): ReactNode {
  const { paging, set } = useFilters();
  const { page } = paging;
  const pages = Math.max(1, Math.ceil(count / PAGE_SIZE));
  // The last page's last row may just have been deleted.
  useEffect(() => {
    if (page > pages) set('page', String(pages));
  }, [page, pages, set]);
  if (pages === 1) return null;
  return (
    <div className="screen-only">
      <Divider />
      <Group justify="space-between" px="lg" py="sm">
        <Text size="sm" c="dimmed">
          {(page - 1) * PAGE_SIZE + 1}–{Math.min(page * PAGE_SIZE, count)} of {count.toLocaleString()}
        </Text>
        <Pagination
          size="sm"
          total={pages}
          value={page}
          onChange={(next) => set('page', String(next))}
          getControlProps={(control) => ({ 'aria-label': `Go to the ${control} page` })}
        />
      </Group>
    </div>
  );
}
