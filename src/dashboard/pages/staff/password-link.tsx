import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { closeDialog } from '../../ui/dialogs';
import { Secret } from '../../ui/secret';
import { formatMoment } from '../../words/time';

export function issueLink(id: number): Promise<Schemas['IssuedLink']> {
  return unwrap(api.POST('/staff/{id}/password-link', { params: { path: { id } } }));
}

interface Props {
  link: Schemas['IssuedLink'];
  staff: { username: string };
  onDone?: () => void;
}

export function PasswordLink({ link, staff, onDone = closeDialog }: Props): ReactNode {
  return (
    <Secret value={link.url} actions={<Button onClick={onDone}>Done</Button>}>
      Send them this link to choose a password; they then sign in as <b>{staff.username}</b>. It is shown only now, and
      works once, until {formatMoment(link.expires_at)}.
    </Secret>
  );
}
