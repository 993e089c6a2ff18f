import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { useMatch } from 'react-router';
import { api, KeyrackError, unwrap } from '../../api/api';
import { useOnce } from '../../api/use-once';
import { NewPasswordFields, repeats } from '../../ui/password-fields';
import { Splash } from '../../ui/splash';
import { useFragment } from '../../ui/use-fragment';
import { DeadEnd, EntryForm, IncompleteLink } from './entry-form';

/** For a link from an admin, and for one that came by mail. */
export default function SetPasswordPage(): ReactNode {
  const token = useFragment().get('token');
  const route = useMatch('/reset-password') ? '/auth/password-reset/confirm' : '/auth/set-password';
  const form = useForm({
    initialValues: { new_password: '', again: '' },
    validate: { again: repeats('new_password') },
  });
  // Rating a password tries the link without using it up. If the server cannot say, saving still can.
  const { isPending, error } = useOnce(
    `password link ${token}`,
    () => unwrap(api.POST('/auth/password-strength', { body: { password: '', token: token! } })),
    !!token,
  );
  if (!token) return <IncompleteLink />;
  if (isPending) return <Splash />;
  if (error instanceof KeyrackError && error.code === 'invalid_link')
    return <DeadEnd title="This link no longer works" lead={error.fields.token?.[0] ?? error.message} />;
  return (
    <EntryForm
      key={token}
      title="Choose your password"
      lead="This link works once."
      success="Password saved"
      form={form}
      label="Save password"
      submit={() => unwrap(api.POST(route, { body: { token, new_password: form.values.new_password } }))}
    >
      <NewPasswordFields form={form} holder={{ token }} />
    </EntryForm>
  );
}
