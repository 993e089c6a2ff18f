import { Alert, Code } from '@mantine/core';
import { IconCircleCheck, IconDownload } from '@tabler/icons-react';
import { stringify } from 'csv-stringify/browser/esm/sync';
import type { ReactNode } from 'react';
import { saveFile } from '../../api/download';
import { ActionButton } from '../../ui/action-button';
import { LongTable } from '../../ui/long-table';
import { Named } from '../../ui/named';
import { Panel } from '../../ui/panel';
import type { ImportResult } from './send-file';

export function ImportDone({
  result: { created, updated, unchanged, links, rows },
}: {
  result: ImportResult;
}): ReactNode {
  const unlinked = rows.filter(({ link_refusal }) => link_refusal);

  function saveLinks(): void {
    const columns = ['username', 'email', 'url', 'expires_at'];
    saveFile(
      'set-password-links.csv',
      new Blob([stringify(links, { columns, header: true, bom: true, escape_formulas: true })]),
    );
  }

  return (
    <>
      <Alert color="green" title="The import is done" icon={<IconCircleCheck size={20} />}>
        {created} added, {updated} changed, {unchanged} unchanged.
      </Alert>
      {links.length > 0 && (
        <Panel
          flush
          title="Set-password links"
          lead="Send each new person theirs. They are shown only now."
          actions={
            <ActionButton icon={IconDownload} onClick={saveLinks}>
              Download links
            </ActionButton>
          }
        >
          <LongTable
            rows={links}
            columns={[
              { title: 'Person', cell: ({ username, email }) => <Named name={username} detail={email} /> },
              {
                title: 'Link',
                cell: ({ url }) => <Code style={{ overflowWrap: 'anywhere', userSelect: 'all' }}>{url}</Code>,
              },
            ]}
          />
        </Panel>
      )}
      {unlinked.length > 0 && (
        <Panel flush title="Added without a link" lead="Another admin can issue one from their page.">
          <LongTable
            rows={unlinked}
            columns={[
              { title: 'Person', cell: ({ username }) => <Named name={username} /> },
              { title: 'Why', cell: ({ link_refusal }) => link_refusal },
            ]}
          />
        </Panel>
      )}
    </>
  );
}
