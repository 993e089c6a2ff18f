import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { CurrentPasswordField } from '../../ui/password-fields';
import { useFragment } from '../../ui/use-fragment';
import { EntryForm, IncompleteLink } from './entry-form';

export default function ConfirmEmailPage(): ReactNode {
  const token = useFragment().get('token');
  const form = useForm({ initialValues: { password: '' } });
  if (!token) return <IncompleteLink />;
  return (
    <EntryForm
      key={token}
      title="Confirm your email"
      lead="Your password shows that the account is yours too."
      success="Email confirmed"
      form={form}
      label="Confirm email"
      submit={() => unwrap(api.POST('/auth/confirm-email', { body: { token, ...form.values } }))}
    >
      <CurrentPasswordField form={form} field="password" label="Password" />
    </EntryForm>
  );
}
