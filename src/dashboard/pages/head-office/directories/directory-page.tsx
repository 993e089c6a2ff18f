import { Group, Stack, Text } from '@mantine/core';
import { IconKey, IconPencil, IconTrash } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, unwrap } from '../../../api/api';
import { ActionButton } from '../../../ui/action-button';
import { ActionMenu } from '../../../ui/action-menu';
import { confirm, openDialog } from '../../../ui/dialogs';
import { Latest } from '../../../ui/latest';
import { Loaded } from '../../../ui/loaded';
import { Page } from '../../../ui/page';
import { counted, people } from '../../../words/names';
import { formatMoment } from '../../../words/time';
import { DIRECTORIES, readDirectory, REFRESH_MS, type Directory } from './directory';
import { DirectoryForm, NewToken } from './directory-form';
import { MappingsPanel, UnmappedGroupsPanel } from './groups-panels';
import { ProblemsPanel } from './problems-panel';
import { SetupPanel } from './setup-panel';
import { SyncStatus } from './sync-status';

function DirectoryActions({ id, name }: Directory): ReactNode {
  const params = { path: { id } };
  const edit = (): void =>
    openDialog(
      `Edit ${name}`,
      <Latest id={['directory', id]} read={() => readDirectory(id)}>
        {(saved) => <DirectoryForm {...saved} />}
      </Latest>,
    );
  const replaceToken = (): void =>
    confirm(
      `Replace the token of ${name}?`,
      'The old one stops now, and nobody is synced until the directory has the new one.',
      {
        label: 'Replace',
        submit: () => unwrap(api.POST('/platform/directories/{id}/token', { params })),
        result: (issued) => <NewToken {...issued} />,
      },
    );
  const disconnect = (): void =>
    confirm(
      `Disconnect ${name}?`,
      'Its people keep what they have, and the hotels manage them by hand. Someone who is then disabled in the directory keeps their access here.',
      {
        label: 'Disconnect',
        done: `${name} is disconnected.`,
        leaveFor: DIRECTORIES,
        submit: () => unwrap(api.DELETE('/platform/directories/{id}', { params })),
      },
    );
  return (
    <>
      <ActionButton variant="default" icon={IconPencil} onClick={edit}>
        Edit
      </ActionButton>
      <ActionMenu
        subject={name}
        actions={[
          { label: 'Replace token', icon: IconKey, run: replaceToken },
          { label: 'Disconnect', icon: IconTrash, danger: true, run: disconnect },
        ]}
      />
    </>
  );
}

function Summary(directory: Directory): ReactNode {
  const { user_count, hotels, last_sync_at, managed_by } = directory;
  return (
    <Stack gap={6}>
      <Text size="sm">
        {people(user_count)}, for {counted(hotels.length, 'hotel')}. It gives only what {managed_by}, who last saved it,
        could give.
      </Text>
      <Group gap="xs">
        <SyncStatus {...directory} />
        {last_sync_at && <Text size="sm">Last sync: {formatMoment(last_sync_at)}</Text>}
      </Group>
    </Stack>
  );
}

export default function DirectoryPage(): ReactNode {
  const id = Number(useParams().id);
  const query = useQuery({
    queryKey: ['directory', id],
    queryFn: () => unwrap(readDirectory(id)),
    refetchInterval: ({ state }) => !state.error && REFRESH_MS,
  });
  return (
    <Loaded query={query}>
      {(directory) => (
        <Page
          title={directory.name}
          back={{ to: DIRECTORIES, label: 'Directories' }}
          lead={<Summary {...directory} />}
          actions={<DirectoryActions {...directory} />}
        >
          {directory.problem_count > 0 && <ProblemsPanel id={id} />}
          <SetupPanel scimUrl={directory.scim_url} />
          <MappingsPanel {...directory} />
          <UnmappedGroupsPanel {...directory} />
        </Page>
      )}
    </Loaded>
  );
}
