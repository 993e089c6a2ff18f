import { Text } from '@mantine/core';
import { IconPencil, IconPlus, IconPower, IconTrash } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { AffectedEverywhere } from '../../../access/affected-everywhere';
import { allPages, api, type Schemas, unwrap } from '../../../api/api';
import { usePreview } from '../../../api/use-preview';
import { ActionButton } from '../../../ui/action-button';
import { ActionMenu } from '../../../ui/action-menu';
import { DialogForm, openDialog } from '../../../ui/dialogs';
import { Page } from '../../../ui/page';
import { EditModule, ModuleForm, type ModuleStore } from '../../navigation/module-form';
import { CONSEQUENCES, ModulesTable } from '../../navigation/modules-table';
import { HotelList, OWN_IN_COLUMN } from './hotel-list';

type SharedModule = Schemas['SharedNavigationRecord'];

const ONE = '/platform/navigation-items/{slug}';

const STORE: ModuleStore = {
  owner: null,
  create: (body) => unwrap(api.POST('/platform/navigation-items', { body })),
  read: (slug) => api.GET(ONE, { params: { path: { slug } } }),
  update: (slug, body, header) => api.PATCH(ONE, { params: { path: { slug }, header }, body }),
};

const switchTo = (slug: string, is_active: boolean, dry_run = false): Promise<Schemas['SharedNavigationChange']> =>
  unwrap(api.PATCH(ONE, { params: { path: { slug }, query: { dry_run } }, body: { is_active } }));

const CHANGES = {
  on: { label: 'Switch on', text: 'It returns for everyone who had it, except where a hotel has switched it off.' },
  off: { label: 'Switch off', text: CONSEQUENCES.off },
  deleted: { label: 'Delete', text: CONSEQUENCES.deleted },
};

/** Deleting takes from people just what switching off would, so that is its preview. */
function ChangeForm({ item: { name, slug }, to }: { item: SharedModule; to: keyof typeof CHANGES }): ReactNode {
  const preview = usePreview(['shared-module', slug], to === 'on', (isOn) => switchTo(slug, isOn, true));
  const submit = (): Promise<unknown> =>
    to === 'deleted' ? unwrap(api.DELETE(ONE, { params: { path: { slug } } })) : switchTo(slug, to === 'on');
  return (
    <DialogForm
      label={CHANGES[to].label}
      danger={to !== 'on'}
      disabled={preview.isBehind || !!preview.error}
      done={`${name} is ${to}.`}
      submit={submit}
    >
      <Text size="sm">{CHANGES[to].text}</Text>
      <AffectedEverywhere preview={preview} />
    </DialogForm>
  );
}

function ModuleActions({ item }: { item: SharedModule }): ReactNode {
  const { name, slug, is_active } = item;
  const change = (to: keyof typeof CHANGES): { label: string; run: () => void } => ({
    label: CHANGES[to].label,
    run: () => openDialog(`${CHANGES[to].label} ${name} in every hotel?`, <ChangeForm item={item} to={to} />),
  });
  return (
    <ActionMenu
      subject={name}
      actions={[
        {
          label: 'Edit',
          icon: IconPencil,
          run: () => openDialog(`Edit ${name} in every hotel`, <EditModule slug={slug} store={STORE} />),
        },
        { ...change(is_active ? 'off' : 'on'), icon: IconPower },
        { ...change('deleted'), icon: IconTrash, danger: true },
      ]}
    />
  );
}

export default function SharedModulesPage(): ReactNode {
  const modules = useQuery({
    queryKey: ['shared-modules'],
    queryFn: () => allPages((query) => api.GET('/platform/navigation-items', { params: { query } })),
  });
  return (
    <Page
      title="Shared modules"
      lead="Modules that every hotel has, now and later. A hotel gives them to its staff, and may move them or switch them off. One that has its own with the same identifier keeps that."
      actions={
        <ActionButton
          icon={IconPlus}
          onClick={() => openDialog('Add a module to every hotel', <ModuleForm store={STORE} />)}
        >
          Add module
        </ActionButton>
      }
    >
      <ModulesTable
        modules={modules}
        moreColumns={[
          {
            title: 'Switched off by',
            cell: ({ name, switched_off_in }) => (
              <HotelList hotels={switched_off_in} title={`These have switched ${name} off`} />
            ),
          },
          OWN_IN_COLUMN,
        ]}
        actions={(item) => <ModuleActions item={item} />}
        advice="Add one, and every hotel has it."
      />
    </Page>
  );
}
