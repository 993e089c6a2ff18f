import { QueryClient } from '@tanstack/react-query';
import { KeyrackError } from './api';

const isRefusal = (error: Error): boolean => error instanceof KeyrackError && error.status < 500;

export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      // A browser that thinks it is offline can often still reach a server in the same building.
      queries: { networkMode: 'always', staleTime: 5_000, retry: (count, error) => count < 1 && !isRefusal(error) },
      mutations: { networkMode: 'always', gcTime: 0 },
    },
  });
}
