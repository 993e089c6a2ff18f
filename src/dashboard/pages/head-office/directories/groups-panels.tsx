import { IconPencil, IconPlus, IconSitemap, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Choice } from '../../../api/lists';
import { ActionButton, RowButton } from '../../../ui/action-button';
import { ActionMenu } from '../../../ui/action-menu';
import { openDialog } from '../../../ui/dialogs';
import { Empty } from '../../../ui/empty';
import { Latest } from '../../../ui/latest';
import { LongTable } from '../../../ui/long-table';
import { Named } from '../../../ui/named';
import { Panel } from '../../../ui/panel';
import { Tags } from '../../../ui/tags';
import { humanize, LEVEL_NAMES, people } from '../../../words/names';
import { readDirectory, useGroups, useHotelNames, type Directory, type Mapping } from './directory';
import { MappingForm, RemoveMapping } from './mapping-form';
import { useHotelChoices } from './use-hotel-choices';

function open(title: string, id: number, Form: typeof MappingForm, props: { mapping?: Mapping; group?: string }): void {
  openDialog(
    title,
    <Latest id={['directory', id]} read={() => readDirectory(id)}>
      {(saved) => <Form saved={saved} {...props} />}
    </Latest>,
    'lg',
  );
}

const nameIn = (choices: Choice[] | undefined, slug: string): string =>
  choices?.find(({ value }) => value === slug)?.label ?? humanize(slug);

function Workplace({ hotel, department }: Mapping): ReactNode {
  const [hotelName, choices] = [useHotelNames(), useHotelChoices(hotel)];
  return <Named name={hotelName(hotel)} detail={department && nameIn(choices?.departments, department)} />;
}

function Roles({ hotel, roles }: Mapping): ReactNode {
  const choices = useHotelChoices(hotel);
  return <Tags names={roles.map((slug) => nameIn(choices?.roles, slug))} />;
}

export function MappingsPanel({ id, mappings }: Directory): ReactNode {
  const [groups, hotelName] = [useGroups(id).data, useHotelNames()];
  function members(name: string): string {
    const group = groups?.find((each) => each.name.toLowerCase() === name.toLowerCase());
    return group ? people(group.member_count) : groups ? 'The directory has not sent this group' : '';
  }
  return (
    <Panel
      flush
      title="What groups give"
      lead="Members get a job in the hotel, and lose it when they leave the group. What a hotel adds by hand stays theirs."
      actions={
        <ActionButton icon={IconPlus} onClick={() => open('Map a group', id, MappingForm, {})}>
          Map a group
        </ActionButton>
      }
    >
      <LongTable
        rows={mappings}
        // Each hotel that is shown is asked for the names of its roles and departments.
        first={20}
        columns={[
          { title: 'Group', cell: ({ group }) => <Named name={group} detail={members(group)} /> },
          { title: 'Hotel', cell: (mapping) => <Workplace {...mapping} /> },
          { title: 'Roles', cell: (mapping) => <Roles {...mapping} /> },
          { title: 'Level', cell: ({ access_level }) => LEVEL_NAMES[access_level] },
        ]}
        actions={(mapping) => {
          const subject = `${mapping.group} at ${hotelName(mapping.hotel)}`;
          const remove = (): void => open(`Remove ${subject}?`, id, RemoveMapping, { mapping });
          return (
            <ActionMenu
              subject={subject}
              actions={[
                { label: 'Edit', icon: IconPencil, run: () => open(`Edit ${subject}`, id, MappingForm, { mapping }) },
                { label: 'Remove', icon: IconTrash, danger: true, run: remove },
              ]}
            />
          );
        }}
        empty={
          <Empty icon={IconSitemap} title="No group is mapped">
            Until one is, the directory gives nobody a job.
          </Empty>
        }
      />
    </Panel>
  );
}

export function UnmappedGroupsPanel({ id }: Directory): ReactNode {
  const unmapped = useGroups(id).data?.filter(({ is_mapped }) => !is_mapped) ?? [];
  if (unmapped.length === 0) return null;
  return (
    <Panel flush title="Groups that give nothing" lead="The directory has sent these, and they are not mapped.">
      <LongTable
        rows={unmapped}
        first={10}
        columns={[
          { title: 'Group', cell: ({ name, member_count }) => <Named name={name} detail={people(member_count)} /> },
        ]}
        actions={({ name }) => (
          <RowButton aria-label={`Map ${name}`} onClick={() => open('Map a group', id, MappingForm, { group: name })}>
            Map
          </RowButton>
        )}
      />
    </Panel>
  );
}
