import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useAction } from '../../api/use-action';
import { useViewer } from '../../session/viewer';
import { Panel } from '../../ui/panel';
import { Status } from '../../ui/tags';

/** Shown only where confirming is of use: there is an address, and the server can send mail. */
export function EmailPanel(): ReactNode {
  const { email, email_confirmed } = useViewer().me;
  const mail = useQuery({ queryKey: ['reset-by-mail'], queryFn: () => unwrap(api.GET('/auth/password-reset')) });
  const send = useAction(() => unwrap(api.POST('/me/email/confirmation')), { done: ({ detail }) => detail });
  if (!email || !mail.data?.available) return null;
  if (email_confirmed)
    return (
      <Panel
        title="Password reset"
        lead={`Reset links go to ${email}.`}
        actions={<Status tone="good">Confirmed</Status>}
      />
    );
  const confirm = (
    <Button variant="default" loading={send.isPending} onClick={() => send.mutate()}>
      Confirm my email
    </Button>
  );
  return (
    <Panel
      title="Password reset"
      lead={`Confirm ${email}, so that you can reset a forgotten password yourself.`}
      actions={confirm}
    />
  );
}
