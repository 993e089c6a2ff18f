import { ActionIcon, Group } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconPencil, IconPlus, IconPower, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { useModules } from '../../api/lists';
import { announceError, useAction } from '../../api/use-action';
import { useHotel } from '../../session/viewer';
import { PageLink } from '../../shell/page-link';
import { ActionButton } from '../../ui/action-button';
import { ActionMenu } from '../../ui/action-menu';
import { confirm, openDialog } from '../../ui/dialogs';
import { Page } from '../../ui/page';
import { modulesOf, swapModules, type Module } from './module-changes';
import { EditModule, ModuleForm } from './module-form';
import { CONSEQUENCES, ModulesTable } from './modules-table';
import { SwitchForm } from './switch-form';

function Lead({ items }: { items: Module[] }): ReactNode {
  return (
    <>
      The hotel's modules, in the order of everyone's menu.
      {items.some(({ url, path }) => url === null && path.startsWith('/')) && (
        <>
          {' '}
          A path leads nowhere until{' '}
          <PageLink page="settings" needs="hotel.update">
            the address of the hotel's app
          </PageLink>{' '}
          is set.
        </>
      )}
    </>
  );
}

function ModuleActions({ item }: { item: Module }): ReactNode {
  const hotel = useHotel();
  const { name, slug, is_active, edit_refusal, remove_refusal, switch_refusal } = item;
  const switching = is_active ? 'Switch off' : 'Switch on';
  const remove = (): void =>
    confirm(`Delete ${name}?`, CONSEQUENCES.deleted, {
      label: 'Delete',
      done: `${name} is deleted.`,
      submit: () =>
        unwrap(api.DELETE('/hotels/{hotel}/navigation-items/{slug}', { params: { path: { hotel, slug } } })),
    });
  return (
    <ActionMenu
      subject={name}
      actions={[
        {
          label: 'Edit',
          icon: IconPencil,
          refusal: edit_refusal,
          run: () => openDialog(`Edit ${name}`, <EditModule slug={slug} store={modulesOf(hotel)} />),
        },
        {
          label: switching,
          icon: IconPower,
          refusal: switch_refusal,
          run: () => openDialog(`${switching} ${name}?`, <SwitchForm item={item} />),
        },
        { label: 'Delete', icon: IconTrash, danger: true, refusal: remove_refusal, run: remove },
      ]}
    />
  );
}

export default function NavigationPage(): ReactNode {
  const hotel = useHotel();
  const modules = useModules();
  const items = modules.data ?? [];
  const swap = useAction((pair: [Module, Module]) => swapModules(hotel, items, pair), {
    onError(error) {
      announceError(error);
      void modules.refetch();
    },
  });

  function moveButton(item: Module, way: 'up' | 'down'): ReactNode {
    const neighbour = items[items.indexOf(item) + (way === 'up' ? -1 : 1)];
    const refusal = item.move_refusal ?? neighbour?.move_refusal;
    const Arrow = way === 'up' ? IconArrowUp : IconArrowDown;
    return (
      <ActionIcon
        variant="default"
        aria-label={`Move ${item.name} ${way}`}
        title={refusal ?? undefined}
        disabled={!neighbour || !!refusal}
        onClick={() => neighbour && !swap.isPending && swap.mutate([item, neighbour])}
      >
        <Arrow size={15} />
      </ActionIcon>
    );
  }

  return (
    <Page
      title="Navigation"
      lead={<Lead items={items} />}
      actions={
        <ActionButton
          icon={IconPlus}
          onClick={() => openDialog('Add a module', <ModuleForm store={modulesOf(hotel)} />)}
        >
          Add module
        </ActionButton>
      }
    >
      <ModulesTable
        modules={modules}
        moreColumns={[
          {
            title: 'Order',
            cell: (item) => (
              <Group gap={4} wrap="nowrap">
                {moveButton(item, 'up')}
                {moveButton(item, 'down')}
              </Group>
            ),
          },
        ]}
        actions={(item) => <ModuleActions item={item} />}
        advice="Add one for each part of your apps that staff can open."
      />
    </Page>
  );
}
