import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';

export interface Preview<T> {
  data: T | undefined;
  error: Error | null;
  /** What is shown is still that of an earlier draft. */
  isBehind: boolean;
}

/** A dry run that follows a draft as it is edited. A null draft has nothing to preview. */
export function usePreview<Draft, T>(
  key: unknown[],
  draft: Draft | null,
  run: (draft: Draft) => Promise<T>,
): Preview<T> {
  const text = JSON.stringify(draft);
  const [settled] = useDebouncedValue(text, 150);
  const { data, error, isPlaceholderData, isPending } = useQuery({
    queryKey: ['preview', ...key, settled],
    queryFn: () => run(JSON.parse(settled) as Draft),
    enabled: draft !== null && settled === text,
    placeholderData: keepPreviousData,
    gcTime: 0,
    refetchOnWindowFocus: false,
    meta: { outlastsChanges: true },
  });
  if (draft === null) return { data: undefined, error: null, isBehind: false };
  return { data, error, isBehind: settled !== text || isPlaceholderData || isPending };
}
