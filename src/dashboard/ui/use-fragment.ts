import { useLocation } from 'react-router';

/** Links carry their secrets after the #, where they reach no server's log. */
export function useFragment(): URLSearchParams {
  return new URLSearchParams(useLocation().hash.slice(1));
}
