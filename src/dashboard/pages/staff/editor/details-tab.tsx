import { Fieldset, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../../api/api';
import type { Tagged } from '../../../api/tagged';
import { useViewer } from '../../../session/viewer';
import { ApiForm } from '../../../ui/api-form';
import { emptyAsNull } from '../../../ui/changed-values';
import { Latest } from '../../../ui/latest';
import { Panel, WithAside } from '../../../ui/panel';
import { detailsOf, PersonFields, RenameField } from '../../../ui/person-fields';
import { RefusalNote } from '../../../ui/refusal-note';
import { useDraft } from '../../../ui/use-draft';
import { DepartmentField } from '../job-fields';
import { StaffSignIn } from './staff-sign-in';
import { useStaff } from './use-staff';
import { EmploymentFields, employmentIn, employmentOf } from '../employment-fields';

function DetailsForm({ body: staff, etag }: Tagged<Schemas['StaffRecord']>): ReactNode {
  const { form, changes, conflict, save } = useDraft(etag, {
    ...detailsOf(staff),
    username: staff.username,
    ...employmentOf(staff),
    department: staff.department ?? '',
  });
  const body = {
    ...changes,
    ...employmentIn(changes),
    email: emptyAsNull(changes.email),
    department: emptyAsNull(changes.department),
  };
  const mayEdit = staff.refusals?.edit === null;
  return (
    <ApiForm
      form={form}
      label="Save details"
      done="The details are saved."
      disabled={!form.isDirty()}
      conflict={conflict}
      submit={() => save((header) => api.PATCH('/staff/{id}', { params: { path: { id: staff.id }, header }, body }))}
    >
      <RefusalNote>
        {staff.refusals ? staff.refusals.edit : 'You may read their details, but not change them.'}
      </RefusalNote>
      <Fieldset variant="unstyled" disabled={!mayEdit}>
        <Stack>
          <PersonFields form={form} emailRefusal={mayEdit ? staff.refusals?.credentials : null}>
            <RenameField form={form} refusal={staff.refusals?.credentials} />
            <DepartmentField form={form} />
          </PersonFields>
          {staff.employee_number !== undefined && <EmploymentFields form={form} />}
        </Stack>
      </Fieldset>
    </ApiForm>
  );
}

export default function DetailsTab(): ReactNode {
  const { id, refusals } = useStaff();
  const { can } = useViewer();
  return (
    <WithAside aside={can('staff.update') && refusals && <StaffSignIn />}>
      <Panel title="Details" lead="How they appear to their colleagues.">
        <Latest key={id} id={['staff', id]} read={() => api.GET('/staff/{id}', { params: { path: { id } } })}>
          {(saved) => <DetailsForm {...saved} />}
        </Latest>
      </Panel>
    </WithAside>
  );
}
