import { Alert } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { LongTable } from '../../ui/long-table';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import { ImportLinks } from './import-links';
import type { ImportResult } from './send-file';

export function ImportDone({
  result: { created, updated, unchanged, links, rows },
}: {
  result: ImportResult;
}): ReactNode {
  const unlinked = rows.filter(({ link_refusal }) => link_refusal);
  return (
    <>
      <Alert color="green" title="The import is done" icon={<IconCircleCheck size={20} />} className="screen-only">
        {created} added, {updated} changed, {unchanged} unchanged.
      </Alert>
      {links.length > 0 && <ImportLinks imported={links} />}
      {unlinked.length > 0 && (
        <div className="screen-only">
          <Panel flush title="Added without a link" lead="Another admin can invite them, under Invitations.">
            <LongTable
              rows={unlinked}
              columns={[
                { title: 'Person', cell: ({ username }) => <Named name={username} /> },
                { title: 'Why', cell: ({ link_refusal }) => link_refusal },
              ]}
            />
          </Panel>
        </div>
      )}
    </>
  );
}
