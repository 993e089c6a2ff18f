import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { Schemas } from '../../../api/api';
import { ApiForm, type ApiFormProps } from '../../../ui/api-form';
import { CurrentPasswordField } from '../../../ui/password-fields';

interface Props<Result> extends Omit<ApiFormProps<Result>, 'submit' | 'form'> {
  submit: (body: Schemas['CurrentPassword']) => Promise<Result>;
}

/** A change that asks for nothing but the password. */
export function PasswordStep<Result>({ submit, children, ...props }: Props<Result>): ReactNode {
  const form = useForm({ initialValues: { current_password: '' } });
  return (
    <ApiForm wide form={form} submit={() => submit(form.values)} {...props}>
      <Text size="sm">{children}</Text>
      <CurrentPasswordField form={form} />
    </ApiForm>
  );
}
