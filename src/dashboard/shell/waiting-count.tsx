import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../api/api';
import { useHotel } from '../session/viewer';
import classes from './sidebar.module.css';

/** How many newcomers wait for approval. */
export function WaitingCount(): ReactNode {
  const hotel = useHotel();
  const { data } = useQuery({
    queryKey: ['waiting-count', hotel],
    queryFn: () =>
      unwrap(api.GET('/hotels/{hotel}/registrations', { params: { path: { hotel }, query: { page_size: 1 } } })),
  });
  return data?.count ? <span className={classes.count}>{data.count}</span> : null;
}
