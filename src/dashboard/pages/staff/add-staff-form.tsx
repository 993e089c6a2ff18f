import { Button, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotel, useViewer } from '../../session/viewer';
import { closeDialog, DialogForm } from '../../ui/dialogs';
import { detailsOf, PersonFields, UsernameField } from '../../ui/person-fields';
import { fullName } from '../../words/names';
import { defaultModulesFor, DepartmentField, JobFields } from './job-fields';
import { issueLink, PasswordLink } from './password-link';
import { EmploymentFields, employmentIn, employmentOf } from './employment-fields';

interface Added {
  staff: Schemas['StaffRecord'];
  link: Schemas['IssuedLink'] | null;
}

function Welcome({ staff, link }: Added): ReactNode {
  return (
    <Stack>
      <Text fw={600}>{fullName(staff)} is added.</Text>
      {link ? (
        <PasswordLink link={link} staff={staff} />
      ) : (
        <>
          <Text size="sm">To sign in they need a set-password link, which an admin can issue from their page.</Text>
          <Button onClick={closeDialog}>Done</Button>
        </>
      )}
    </Stack>
  );
}

export function AddStaffForm(): ReactNode {
  const hotel = useHotel();
  const { can } = useViewer();
  const form = useForm<Schemas['NewStaff']>({
    initialValues: { ...detailsOf(), ...employmentOf(), username: '', department: '' },
  });

  async function add(): Promise<Added> {
    const body = {
      ...form.values,
      ...employmentIn(form.values),
      ...defaultModulesFor(form.values),
      email: form.values.email || null,
      department: form.values.department || null,
    };
    const staff = await unwrap(api.POST('/hotels/{hotel}/staff', { params: { path: { hotel } }, body }));
    // They exist by now, so a refused link must not read as a failure to add them.
    return { staff, link: can('staff.update') ? await issueLink(staff.id).catch(() => null) : null };
  }

  return (
    <DialogForm form={form} label="Add staff member" submit={add} result={(added) => <Welcome {...added} />}>
      <PersonFields form={form}>
        <UsernameField form={form} />
        <DepartmentField form={form} />
      </PersonFields>
      <EmploymentFields form={form} />
      <JobFields form={form} />
    </DialogForm>
  );
}
