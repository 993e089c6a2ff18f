import { useQuery, type UseQueryResult } from '@tanstack/react-query';

/** Makes a call once, when its page opens: it uses something up, or asks about something that the page will. */
export function useOnce<Result>(name: string, call: () => Promise<Result>, enabled = true): UseQueryResult<Result> {
  return useQuery({
    queryKey: ['once', name],
    queryFn: call,
    enabled,
    retry: false,
    retryOnMount: false,
    staleTime: Infinity,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    meta: { outlastsChanges: true },
  });
}
