import { TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { NameFields } from '../../ui/name-fields';

type Department = Schemas['DepartmentRecord'];

export function DepartmentForm({ department }: { department?: Department }): ReactNode {
  const hotel = useHotel();
  const { name = '', slug = '', description = '' } = department ?? {};
  const form = useForm({ initialValues: { name, slug, description } });
  const body = form.values;
  const save = (): Promise<Department> =>
    unwrap(
      department
        ? api.PATCH('/hotels/{hotel}/departments/{slug}', { params: { path: { hotel, slug } }, body })
        : api.POST('/hotels/{hotel}/departments', { params: { path: { hotel } }, body }),
    );
  return (
    <DialogForm
      form={form}
      label={department ? 'Save' : 'Add department'}
      submit={save}
      done={(saved) => `${saved.name} is saved.`}
    >
      <NameFields form={form} isNew={!department} />
      <TextInput label="Description" {...form.getInputProps('description')} />
    </DialogForm>
  );
}
