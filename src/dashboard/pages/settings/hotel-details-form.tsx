import { SimpleGrid, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { ApiForm } from '../../ui/api-form';
import { changedValues, emptyAsNull } from '../../ui/changed-values';
import { TimeZoneField } from '../../ui/time-zone-field';

export function HotelDetailsForm({ saved }: { saved: Schemas['HotelSettings'] }): ReactNode {
  const { name, timezone, address, phone_number } = saved;
  const form = useForm({
    initialValues: {
      name,
      timezone,
      address,
      phone_number,
      email: saved.email ?? '',
      subdomain: saved.subdomain ?? '',
    },
  });
  const changes = changedValues(form);
  const body = { ...changes, email: emptyAsNull(changes.email), subdomain: emptyAsNull(changes.subdomain) };
  return (
    <ApiForm
      form={form}
      label="Save details"
      done="The details are saved."
      disabled={!form.isDirty()}
      submit={() => unwrap(api.PATCH('/hotels/{hotel}/settings', { params: { path: { hotel: saved.slug } }, body }))}
      onDone={() => form.resetDirty(form.values)}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput label="Name" required {...form.getInputProps('name')} />
        <TimeZoneField form={form} />
        <TextInput label="Email" inputMode="email" {...form.getInputProps('email')} />
        <TextInput label="Phone" type="tel" {...form.getInputProps('phone_number')} />
        <Textarea label="Address" rows={2} {...form.getInputProps('address')} />
        <TextInput
          label="Subdomain"
          description="If your group gives each hotel its own web address."
          {...form.getInputProps('subdomain')}
        />
      </SimpleGrid>
    </ApiForm>
  );
}
