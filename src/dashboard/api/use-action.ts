import { notifications } from '@mantine/notifications';
import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { useNavigate } from 'react-router';

export interface ActionOptions<Result> {
  /** Announced on success. */
  done?: string | ((result: Result) => string);
  onDone?: (result: Result) => unknown;
  /** Where to go once this page's subject is gone. It is then not read again. */
  leaveFor?: string;
  /** Left out, the server's sentence is announced. */
  onError?: (error: Error) => void;
}

function announceError({ message }: Error): void {
  notifications.show({ color: 'red', message, autoClose: 10_000 });
}

/** A change on the server. Any change may alter what anyone may do, so all that is on screen is read again. */
export function useAction<Result, Input = void>(
  run: (input: Input) => Promise<Result>,
  { done, onDone, leaveFor, onError = announceError }: ActionOptions<Result> = {},
): UseMutationResult<Result, Error, Input> {
  const queries = useQueryClient();
  const navigate = useNavigate();
  return useMutation({
    mutationFn: run,
    onError,
    async onSuccess(result) {
      await onDone?.(result);
      await queries.invalidateQueries({
        predicate: ({ meta }) => !meta?.outlastsChanges,
        refetchType: leaveFor ? 'none' : 'active',
      });
      if (leaveFor) await navigate(leaveFor, { replace: true });
      if (done) notifications.show({ message: typeof done === 'string' ? done : done(result) });
    },
  });
}
