import { useNavigate, useSearchParams } from 'react-router';

export const PAGE_SIZE = 25;

export interface Filters {
  get: (name: string) => string | undefined;
  flag: (name: string) => boolean | undefined;
  /** Any change but of the page goes back to the first page. */
  set: (name: string, value: string) => void;
  paging: { page: number; page_size: number };
  isFiltered: boolean;
}

/** A list's filters and page, kept in the address so that it can be shared and reloaded. */
export function useFilters(): Filters {
  const [params] = useSearchParams();
  const navigate = useNavigate();
  return {
    get: (name) => params.get(name) || undefined,
    flag: (name) => (params.get(name) ? params.get(name) === 'true' : undefined),
    set(name, value) {
      // Read afresh: a search box calls this some time after the render that made it.
      const next = new URLSearchParams(location.search);
      next.delete('page');
      if (value) next.set(name, value);
      else next.delete(name);
      void navigate({ search: next.toString() }, { replace: true, preventScrollReset: name !== 'page' });
    },
    paging: { page: Math.max(1, Math.floor(Number(params.get('page'))) || 1), page_size: PAGE_SIZE },
    isFiltered: [...params.keys()].some((name) => name !== 'page' && name !== 'ordering'),
  };
}
