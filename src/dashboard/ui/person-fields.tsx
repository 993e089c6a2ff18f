import { SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  form: { getInputProps: (field: string) => object };
  /** Why the email may not be changed. */
  emailRefusal?: string | null;
  children?: ReactNode;
}

interface Details {
  first_name: string;
  last_name: string;
  email: string;
  phone_number: string;
}

export function detailsOf(person: { [Field in keyof Details]?: string | null } = {}): Details {
  return {
    first_name: person.first_name ?? '',
    last_name: person.last_name ?? '',
    email: person.email ?? '',
    phone_number: person.phone_number ?? '',
  };
}

export function PersonFields({ form, emailRefusal, children }: Props): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }}>
      <TextInput label="First name" data-autofocus {...form.getInputProps('first_name')} />
      <TextInput label="Last name" {...form.getInputProps('last_name')} />
      <TextInput
        label="Email"
        inputMode="email"
        disabled={!!emailRefusal}
        description={emailRefusal}
        {...form.getInputProps('email')}
      />
      <TextInput label="Phone" type="tel" {...form.getInputProps('phone_number')} />
      {children}
    </SimpleGrid>
  );
}

/** For an account that is being made for someone else. */
export function UsernameField({ form }: Pick<Props, 'form'>): ReactNode {
  return (
    <TextInput
      label="Username"
      required
      autoComplete="off"
      autoCapitalize="none"
      description="They choose their own password, from a link."
      {...form.getInputProps('username')}
    />
  );
}

/** For correcting one. `refusal` is why it may not be changed. */
export function RenameField({ form, refusal }: Pick<Props, 'form'> & { refusal?: string | null }): ReactNode {
  return (
    <TextInput
      label="Username"
      required
      autoComplete="off"
      autoCapitalize="none"
      disabled={!!refusal}
      {...form.getInputProps('username')}
    />
  );
}
