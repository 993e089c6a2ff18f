import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { Splash } from '../../ui/splash';
import { DeadEnd, EntryForm } from './entry-form';

const TITLE = 'Forgot your password?';

export default function ForgotPasswordPage(): ReactNode {
  const form = useForm({ initialValues: { username: '' } });
  const { data: mail, error } = useQuery({
    queryKey: ['reset-by-mail'],
    queryFn: () => unwrap(api.GET('/auth/password-reset')),
  });
  if (!mail) return error ? <DeadEnd title={TITLE} lead={error.message} /> : <Splash />;
  if (!mail.available) return <DeadEnd title={TITLE} lead={mail.detail} />;
  return (
    <EntryForm
      title={TITLE}
      lead={mail.detail}
      success="Check your email"
      form={form}
      label="Send link"
      submit={() => unwrap(api.POST('/auth/password-reset', { body: form.values }))}
    >
      <TextInput
        label="Username or email"
        required
        autoFocus
        autoComplete="username"
        autoCapitalize="none"
        {...form.getInputProps('username')}
      />
    </EntryForm>
  );
}
