import { Input, NativeSelect, Switch } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { CheckCards, ModuleCards, RadioCards } from '../../access/option-cards';
import type { Schemas } from '../../api/api';
import { toChoices, useDepartments, useHiringOptions } from '../../api/lists';
import { useViewer } from '../../session/viewer';
import { Loaded } from '../../ui/loaded';
import { byName } from '../../words/by-name';

export type Job = Pick<Schemas['NewStaff'], 'access_level' | 'roles' | 'allowed_navs' | 'with_default_navs'>;

export function DepartmentField({ form }: { form: { getInputProps: (field: string) => object } }): ReactNode {
  const choices = [{ value: '', label: 'No department' }, ...toChoices(useDepartments().data)];
  return <NativeSelect label="Department" data={choices} {...form.getInputProps('department')} />;
}

/** The level, roles and modules that a newcomer starts with. What is left undefined is the server's to choose. */
export function JobFields<Values extends Job>(props: { form: UseFormReturnType<Values> }): ReactNode {
  const form = props.form as unknown as UseFormReturnType<Job>;
  const { access_level = 'regular_staff', roles = [], allowed_navs } = form.values;
  const { can } = useViewer();
  return (
    <Loaded query={useHiringOptions()}>
      {(options) => (
        <>
          <Input.Wrapper label="Level" labelElement="div" role="radiogroup" aria-label="Level">
            <RadioCards
              options={options.levels}
              value={access_level}
              onChange={(level) => form.setFieldValue('access_level', level)}
            />
          </Input.Wrapper>
          <Input.Wrapper label="Roles" labelElement="div" role="group" aria-label="Roles">
            <CheckCards
              options={byName(options.roles)}
              value={roles}
              onChange={(next) => form.setFieldValue('roles', next.length > 0 ? next : undefined)}
            />
          </Input.Wrapper>
          {can('permission.manage') && (
            <Switch
              label="Give the modules that go with their roles and level"
              checked={!allowed_navs}
              onChange={({ target }) => form.setFieldValue('allowed_navs', target.checked ? undefined : [])}
            />
          )}
          {allowed_navs && (
            <ModuleCards
              options={options.navs}
              value={allowed_navs}
              onChange={(next) => form.setFieldValue('allowed_navs', next)}
            />
          )}
        </>
      )}
    </Loaded>
  );
}

/** For a request's body. Unless modules were picked one by one, they get those of their roles and level. */
export const defaultModulesFor = ({ allowed_navs }: Job): Job => ({ with_default_navs: !allowed_navs });
