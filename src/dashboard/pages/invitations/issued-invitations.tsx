import { Alert, Button, Stack } from '@mantine/core';
import { IconCircleCheck, IconPrinter } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ActionButton } from '../../ui/action-button';
import { LongTable } from '../../ui/long-table';
import { Named } from '../../ui/named';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { counted, people } from '../../words/names';
import { InvitationCards } from './invitation-cards';
import type { Issued } from './invite-form';

export function IssuedInvitations({ issued, onDone }: { issued: Issued; onDone: () => void }): ReactNode {
  const { results, left_out = [] } = issued;
  const cards = results.filter(({ sent }) => !sent);
  const mailed = results.length - cards.length;
  const actions = (
    <>
      <Button variant="default" onClick={onDone}>
        Back to the list
      </Button>
      {cards.length > 0 && (
        <ActionButton icon={IconPrinter} onClick={() => print()}>
          Print {counted(cards.length, 'card')}
        </ActionButton>
      )}
    </>
  );
  return (
    <Page title="Invitations" actions={actions}>
      <Stack gap="lg" className="screen-only">
        <Alert color="green" title={`${people(results.length)} invited`} icon={<IconCircleCheck size={20} />}>
          {mailed > 0 && `Mail is on its way to ${people(mailed)}. `}
          {cards.length > 0 && 'The cards are shown only now. If one is lost, invite that person again.'}
        </Alert>
        {left_out.length > 0 && (
          <Panel flush title="Left out" lead="Another admin can invite them. Any link that they had still works.">
            <LongTable
              rows={left_out}
              first={10}
              columns={[
                { title: 'Person', cell: ({ name, username }) => <Named name={name} detail={username} /> },
                { title: 'Why', cell: ({ refusal }) => refusal },
              ]}
            />
          </Panel>
        )}
      </Stack>
      {cards.length > 0 && <InvitationCards cards={cards} />}
    </Page>
  );
}
