import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import type { Tagged } from '../../api/tagged';
import { useHotel } from '../../session/viewer';
import { DialogForm } from '../../ui/dialogs';
import { Latest } from '../../ui/latest';
import { NameFields } from '../../ui/name-fields';
import { useDraft } from '../../ui/use-draft';

type Department = Schemas['DepartmentRecord'];

export function DepartmentForm({ body: department, etag }: Partial<Tagged<Department>>): ReactNode {
  const hotel = useHotel();
  const { name = '', slug = '', description = '' } = department ?? {};
  const { form, changes, conflict, save } = useDraft(etag, { name, slug, description });
  const submit = (): Promise<Department> =>
    department
      ? save((header) =>
          api.PATCH('/hotels/{hotel}/departments/{slug}', { params: { path: { hotel, slug }, header }, body: changes }),
        )
      : unwrap(api.POST('/hotels/{hotel}/departments', { params: { path: { hotel } }, body: form.values }));
  return (
    <DialogForm
      form={form}
      label={department ? 'Save' : 'Add department'}
      conflict={conflict}
      submit={submit}
      done={(saved) => `${saved.name} is saved.`}
    >
      <NameFields form={form} isNew={!department} takesFocus={!!department} />
      <TextInput label="Description" {...form.getInputProps('description')} />
    </DialogForm>
  );
}

export function EditDepartment({ slug }: { slug: string }): ReactNode {
  const hotel = useHotel();
  return (
    <Latest
      id={['department', hotel, slug]}
      read={() => api.GET('/hotels/{hotel}/departments/{slug}', { params: { path: { hotel, slug } } })}
    >
      {(saved) => <DepartmentForm {...saved} />}
    </Latest>
  );
}
