import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { tagged, type Call, type Tagged } from '../api/tagged';
import { Loaded } from './loaded';

interface LatestProps<T> {
  /** Names the record among all that are read this way. */
  id: unknown[];
  read: () => Call<T>;
  children: (saved: Tagged<T>) => ReactNode;
}

/** Reads a record afresh, with its version, for a form that edits it. */
export function Latest<T>({ id, read, children }: LatestProps<T>): ReactNode {
  const query = useQuery({ queryKey: ['latest', ...id], queryFn: () => tagged(read()), gcTime: 0 });
  return <Loaded query={query}>{children}</Loaded>;
}
