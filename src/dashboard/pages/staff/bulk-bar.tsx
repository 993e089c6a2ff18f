import { Button, Group, Menu, Paper, Stack, Text } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { useViewer } from '../../session/viewer';
import { openDialog } from '../../ui/dialogs';
import { Problem } from '../../ui/problem';
import { fullName, people } from '../../words/names';
import { BulkForm } from './bulk-form';
import { BulkStaffForm, STAFF_ACTIONS, type StaffAction } from './bulk-staff-form';

type Staff = Schemas['StaffRecord'];

const MOST_AT_ONCE = 1000;
const MOST_NAMED = 5;

export const isSelectable = ({ refusals }: Staff): boolean => refusals?.edit === null || refusals?.edit_access === null;

interface Props {
  selected: Staff[];
  onPage: Staff[];
  /** Everyone who matches the list's filters, on any page. */
  matching: { count: number; load: () => Promise<Staff[]> };
  onSelect: (staff: Staff[]) => void;
}

export function BulkBar({ selected, onPage, matching, onSelect }: Props): ReactNode {
  const { can, me } = useViewer();
  const all = useMutation({ mutationFn: matching.load, onSuccess: (staff) => onSelect(staff.filter(isSelectable)) });
  const clear = (): void => onSelect([]);
  const isTooMany = selected.length > MOST_AT_ONCE;

  /** One refusal would stop the change for all, so those whom it is known to meet are left out, by name. */
  function open(title: string, isIncluded: (staff: Staff) => boolean, form: (ids: number[]) => ReactNode): void {
    const ids = selected.filter(isIncluded).map(({ id }) => id);
    const leftOut = selected.filter((staff) => !isIncluded(staff)).map(fullName);
    openDialog(
      `${title}: ${people(ids.length)}`,
      <Stack>
        {leftOut.length > 0 && (
          <Text size="sm" c="dimmed">
            Left out, because you cannot change them here: {leftOut.slice(0, MOST_NAMED).join(', ')}
            {leftOut.length > MOST_NAMED && ` and ${leftOut.length - MOST_NAMED} more`}.
          </Text>
        )}
        {form(ids)}
      </Stack>,
      'lg',
    );
  }
  const changeAccess = (): void =>
    open(
      'Change access',
      ({ refusals }) => refusals?.edit_access === null,
      (staff_ids) => <BulkForm who={{ staff_ids }} onDone={clear} />,
    );
  const changeStaff = (action: StaffAction): void =>
    open(
      STAFF_ACTIONS[action],
      ({ user_id, is_active, refusals }) => {
        const switches = action === (is_active ? 'deactivate' : 'reactivate');
        return user_id !== me.user_id && refusals?.[switches ? 'switch_active' : 'edit'] === null;
      },
      (ids) => <BulkStaffForm action={action} staffIds={ids} onDone={clear} />,
    );

  const unselected = onPage.filter((staff) => isSelectable(staff) && !selected.some(({ id }) => id === staff.id));
  return (
    <Paper withBorder shadow="lg" p="xs" pl="md" pos="sticky" bottom={16} mx="auto">
      <Group gap="xs" justify="center">
        <Text size="sm" fw={600} role="status">
          {selected.length} selected{isTooMany && `, but one change takes ${people(MOST_AT_ONCE)} at most`}
        </Text>
        {unselected.length > 0 && (
          <Button variant="subtle" px="xs" onClick={() => onSelect([...selected, ...unselected])}>
            Select this page
          </Button>
        )}
        {matching.count > onPage.length && (unselected.length > 0 || selected.length !== matching.count) && (
          <Button variant="subtle" px="xs" loading={all.isPending} onClick={() => all.mutate()}>
            Select all {matching.count}
          </Button>
        )}
        <Button variant="subtle" px="xs" onClick={clear}>
          Clear
        </Button>
        <Group gap="xs" justify="center">
          {can('permission.manage') && (
            <Button disabled={isTooMany} onClick={changeAccess}>
              Change access
            </Button>
          )}
          {can('staff.update') && (
            <Menu position="top-end">
              <Menu.Target>
                <Button variant="default" disabled={isTooMany} rightSection={<IconChevronDown size={14} />}>
                  Change job
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                {(Object.keys(STAFF_ACTIONS) as StaffAction[]).map((action) => (
                  <Menu.Item key={action} onClick={() => changeStaff(action)}>
                    {STAFF_ACTIONS[action]}
                  </Menu.Item>
                ))}
              </Menu.Dropdown>
            </Menu>
          )}
        </Group>
      </Group>
      {all.error && <Problem>{all.error.message}</Problem>}
    </Paper>
  );
}
