import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel } from '../../session/viewer';

export type Invitee = Schemas['WaitingInvitee'];

/** The staff who have yet to choose a password. */
export function useWaiting(): UseQueryResult<Schemas['WaitingInvitees']> {
  const hotel = useHotel();
  return useQuery({
    queryKey: ['invitations', hotel],
    queryFn: () => unwrap(api.GET('/hotels/{hotel}/staff/invitations', { params: { path: { hotel } } })),
  });
}
