import { TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { slugify } from '../words/names';

interface Props<Values> {
  form: UseFormReturnType<Values>;
  /** Only something new is asked for a slug. It follows the name until it is edited. */
  isNew: boolean;
  takesFocus?: boolean;
  separator?: '-' | '_';
}

export function NameFields<Values extends { name: string; slug: string }>(props: Props<Values>): ReactNode {
  const { isNew, separator } = props;
  const form = props.form as unknown as UseFormReturnType<{ name: string; slug: string }>;

  function rename(name: string): void {
    const follows = isNew && form.values.slug === slugify(form.values.name, separator);
    form.setFieldValue('name', name);
    if (follows) form.setFieldValue('slug', slugify(name, separator));
  }

  return (
    <>
      <TextInput
        label="Name"
        required
        data-autofocus
        // A form that was loaded after its dialog opened has missed the dialog's own turn.
        autoFocus={props.takesFocus}
        {...form.getInputProps('name')}
        onChange={({ target }) => rename(target.value)}
      />
      {isNew && (
        <TextInput
          label="Identifier"
          required
          description="How other apps refer to it."
          {...form.getInputProps('slug')}
        />
      )}
    </>
  );
}
