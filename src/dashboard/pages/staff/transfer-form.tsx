import { NativeSelect, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { toChoices, useHotels } from '../../api/lists';
import { DialogForm } from '../../ui/dialogs';
import { fullName, LEVEL_CHOICES } from '../../words/names';

export function TransferForm({ staff, leaveFor }: { staff: Schemas['StaffRecord']; leaveFor?: string }): ReactNode {
  const hotels = useHotels().data?.filter(({ slug }) => slug !== staff.hotel_slug);
  const form = useForm({ initialValues: { hotel_slug: '', access_level: staff.access_level } });
  return (
    <DialogForm
      form={form}
      label="Transfer"
      submit={() => unwrap(api.POST('/staff/{id}/transfer', { params: { path: { id: staff.id } }, body: form.values }))}
      done={(moved) => `${fullName(moved)} now works at ${moved.hotel_name}.`}
      leaveFor={leaveFor}
    >
      <Text size="sm">
        They leave {staff.hotel_name}. Their modules, roles and grants do not go with them. Nor does a password that one
        of its admins set.
      </Text>
      {hotels ? (
        <NativeSelect
          label="New hotel"
          required
          data={[{ value: '', label: 'Choose a hotel' }, ...toChoices(hotels)]}
          {...form.getInputProps('hotel_slug')}
        />
      ) : (
        <TextInput label="New hotel's identifier" required {...form.getInputProps('hotel_slug')} />
      )}
      <NativeSelect label="Level there" data={LEVEL_CHOICES} {...form.getInputProps('access_level')} />
    </DialogForm>
  );
}
