import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useHotel, useViewer } from '../../session/viewer';
import { changedValues } from '../../ui/changed-values';
import { DialogForm } from '../../ui/dialogs';
import { NameFields } from '../../ui/name-fields';
import { CATEGORY_NAMES, choicesOf } from '../../words/names';
import { updateModule, type Module } from './module-changes';

export function ModuleForm({ item }: { item?: Module }): ReactNode {
  const hotel = useHotel();
  const { me } = useViewer();
  const { name = '', slug = '', path = '', description = '', category = 'main', is_reserved = false } = item ?? {};
  const form = useForm({ initialValues: { name, slug, path, description, category, is_reserved } });
  const save = (): Promise<Module> =>
    item
      ? updateModule(hotel, slug, changedValues(form))
      : unwrap(
          api.POST('/hotels/{hotel}/navigation-items', {
            params: { path: { hotel } },
            body: { ...form.values, path: form.values.path || undefined },
          }),
        );
  return (
    <DialogForm
      form={form}
      label={item ? 'Save' : 'Add module'}
      submit={save}
      done={(saved) => `${saved.name} is saved.`}
    >
      <NameFields form={form} isNew={!item} separator="_" />
      <TextInput
        label="Opens"
        placeholder="/spa"
        description="A path in your app, or a web address."
        {...form.getInputProps('path')}
      />
      <TextInput label="Description" {...form.getInputProps('description')} />
      <NativeSelect label="Category" data={choicesOf(CATEGORY_NAMES)} {...form.getInputProps('category')} />
      {me.is_superuser && (
        <Checkbox
          label="Reserved"
          description="Only a superuser can change it or give it."
          {...form.getInputProps('is_reserved', { type: 'checkbox' })}
        />
      )}
    </DialogForm>
  );
}
