import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useFragment } from '../../ui/use-fragment';

/** What a QR card's link brought. Its token belongs to that code alone, not to one typed over it. */
export function useScannedCode(): { code: string; tokenFor: (typed: string) => string | null } {
  const fragment = useFragment();
  const code = fragment.get('code') ?? '';
  return { code, tokenFor: (typed) => (typed === code ? fragment.get('qr') : null) };
}

export function CodeField({ form }: { form: { getInputProps: (field: string) => object } }): ReactNode {
  return (
    <TextInput
      label="Registration code"
      required
      autoComplete="off"
      autoCapitalize="characters"
      {...form.getInputProps('registration_code')}
    />
  );
}
