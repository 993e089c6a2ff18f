import { PasswordInput } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  form: { getInputProps: (field: string) => object };
  field?: string;
  label?: string;
}

/** The form's `validate.again`. */
export function repeats<Field extends string>(
  field: Field,
): (again: string, values: Record<Field, string>) => string | null {
  return (again, values) => (again === values[field] ? null : 'The two do not match.');
}

export function NewPasswordFields({ form, field = 'new_password', label = 'New password' }: Props): ReactNode {
  return (
    <>
      <PasswordInput
        label={label}
        required
        autoComplete="new-password"
        description="At least 10 characters. A few words work well."
        {...form.getInputProps(field)}
      />
      <PasswordInput label="Type it again" required autoComplete="new-password" {...form.getInputProps('again')} />
    </>
  );
}

export function CurrentPasswordField({
  form,
  field = 'current_password',
  label = 'Current password',
}: Props): ReactNode {
  return (
    <PasswordInput
      label={label}
      required
      autoComplete="current-password"
      data-autofocus
      {...form.getInputProps(field)}
    />
  );
}
