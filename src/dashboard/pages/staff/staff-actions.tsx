import { IconShieldLock, IconTransfer, IconTrash, IconUserCheck, IconUserOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api, unwrap, type Schemas } from '../../api/api';
import { useViewer } from '../../session/viewer';
import { ActionMenu } from '../../ui/action-menu';
import { confirm, openDialog } from '../../ui/dialogs';
import { counted, fullName } from '../../words/names';
import { staffPath } from './staff-list';
import { TransferForm } from './transfer-form';

interface Props {
  staff: Schemas['StaffRecord'];
  /** Their own page, which must be left once they are gone from this hotel. */
  onTheirPage?: boolean;
}

export function StaffActions({ staff, onTheirPage }: Props): ReactNode {
  const { can } = useViewer();
  const navigate = useNavigate();
  const { refusals, is_active } = staff;
  if (!refusals) return null;
  const name = fullName(staff);
  const params = { path: { id: staff.id } };
  const leaveFor = onTheirPage ? `/hotels/${staff.hotel_slug}/staff` : undefined;
  const { passwords_known = 0 } = staff;
  const warning =
    passwords_known > 0
      ? ` They set the current password of ${counted(passwords_known, 'colleague')}, and could still sign in with it until it is changed.`
      : '';
  const verb = is_active ? 'Deactivate' : 'Reactivate';

  const switchActive = (): void =>
    confirm(
      `${verb} ${name}?`,
      is_active
        ? `They lose all access to this hotel at once. It is kept, and returns if you reactivate them.${warning}`
        : 'They get back the access that they had, once they sign in again.',
      {
        label: verb,
        danger: is_active,
        done: `${name} is ${verb.toLowerCase()}d.`,
        submit: () => unwrap(api.PATCH('/staff/{id}', { params, body: { is_active: !is_active } })),
      },
    );
  const remove = (): void =>
    confirm(
      `Delete ${name}?`,
      `Their access in this hotel goes for good. History that names them stays, and you can take them back later.${warning}`,
      {
        label: 'Delete',
        done: `${name} is deleted.`,
        submit: () => unwrap(api.DELETE('/staff/{id}', { params })),
        leaveFor,
      },
    );

  return (
    <ActionMenu
      subject={name}
      actions={[
        !onTheirPage &&
          can('permission.manage') && {
            label: 'Edit access',
            icon: IconShieldLock,
            refusal: refusals.edit_access,
            run: () => void navigate(`${staffPath(staff)}/access`),
          },
        can('staff.update') && {
          label: verb,
          icon: is_active ? IconUserOff : IconUserCheck,
          refusal: refusals.switch_active,
          run: switchActive,
        },
        can('staff.transfer') && {
          label: 'Transfer',
          icon: IconTransfer,
          refusal: refusals.transfer,
          run: () => openDialog(`Transfer ${name}`, <TransferForm staff={staff} leaveFor={leaveFor} />),
        },
        can('staff.delete') && {
          label: 'Delete',
          icon: IconTrash,
          danger: true,
          refusal: refusals.delete,
          run: remove,
        },
      ]}
    />
  );
}
