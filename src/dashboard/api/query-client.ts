import { QueryCache, QueryClient } from '@tanstack/react-query';
import { KeyrackError } from './api';

const isRefusal = (error: Error): boolean => error instanceof KeyrackError && error.status < 500;

export function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({
      // A page that was offered is refused: the viewer's access has changed since it was read.
      onError(error, { queryKey }) {
        const isForbidden = error instanceof KeyrackError && error.status === 403;
        if (isForbidden && queryKey[0] !== 'viewer') void client.invalidateQueries({ queryKey: ['viewer'] });
      },
    }),
    defaultOptions: {
      // A browser that thinks it is offline can often still reach a server in the same building.
      queries: { networkMode: 'always', staleTime: 5_000, retry: (count, error) => count < 1 && !isRefusal(error) },
      mutations: { networkMode: 'always', gcTime: 0 },
    },
  });
  return client;
}
