import { Badge } from '@mantine/core';
import { IconShieldLock } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/api';
import { RowButton } from '../../ui/action-button';
import { DataTable } from '../../ui/data-table';
import { confirm } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Loaded } from '../../ui/loaded';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { people } from '../../words/names';

export type Role = Omit<Schemas['RoleRecord'], 'default_navs' | 'is_shared'> & {
  default_navs?: string[];
  is_shared?: boolean;
};

interface Props<Row> {
  roles: UseQueryResult<Row[]>;
  /** Then none needs a badge that says so. */
  areAllShared?: boolean;
  moreColumns?: { title: string; cell: (role: Row) => ReactNode }[];
  /** Left out for a viewer who only reads. */
  remove?: (slug: string) => Promise<unknown>;
}

/** A hotel's roles, the shared ones, or the platform's. */
export function RolesTable<Row extends Role>({ roles, areAllShared, moreColumns = [], remove }: Props<Row>): ReactNode {
  const deleteButton =
    remove &&
    (({ name, slug, delete_refusal }: Role): ReactNode => (
      <RowButton
        color="red"
        aria-label={`Delete ${name}`}
        refusal={delete_refusal}
        onClick={() =>
          confirm(`Delete the role ${name}?`, 'This cannot be undone.', {
            label: 'Delete',
            done: `${name} is deleted.`,
            submit: () => remove(slug),
          })
        }
      >
        Delete
      </RowButton>
    ));
  return (
    <Panel flush>
      <Loaded query={roles}>
        {(rows) => (
          <DataTable
            rows={rows}
            rowKey={({ slug }) => slug}
            columns={[
              {
                title: 'Role',
                cell: (role) => (
                  <Named
                    name={role.name}
                    detail={role.description}
                    to={`edit/${role.slug}`}
                    badge={
                      role.is_system ? (
                        <Badge color="amber">System</Badge>
                      ) : (
                        role.is_shared && !areAllShared && <Badge>Shared</Badge>
                      )
                    }
                  />
                ),
              },
              { title: 'Permissions', cell: (role) => role.permissions.length },
              { title: 'Held by', cell: ({ holder_count }) => (holder_count > 0 ? people(holder_count) : 'Nobody') },
              ...moreColumns,
            ]}
            actions={deleteButton}
            empty={
              <Empty icon={IconShieldLock} title="No roles">
                A role bundles the permissions that a job needs.
              </Empty>
            }
          />
        )}
      </Loaded>
    </Panel>
  );
}
