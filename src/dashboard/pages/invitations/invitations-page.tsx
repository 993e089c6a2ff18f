import { IconMail, IconMailCheck } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { ActionButton } from '../../ui/action-button';
import { openDialog } from '../../ui/dialogs';
import { Empty } from '../../ui/empty';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { Panel } from '../../ui/panel';
import { InviteForm, type Issued } from './invite-form';
import { IssuedInvitations } from './issued-invitations';
import { useWaiting, type Invitee } from './use-waiting';
import { WaitingTable } from './waiting-table';

export default function InvitationsPage(): ReactNode {
  const waiting = useWaiting();
  const [issued, setIssued] = useState<Issued>();
  if (issued) return <IssuedInvitations issued={issued} onDone={() => setIssued(undefined)} />;

  function invite(invitees: Invitee[], isEveryone = false): void {
    const canMail = !!waiting.data?.mail_available;
    const only = invitees.length === 1 ? invitees[0]?.name : undefined;
    openDialog(
      `Invite ${isEveryone ? 'everyone waiting' : (only ?? 'the selected people')}`,
      <InviteForm invitees={invitees} isEveryone={isEveryone} canMail={canMail} onIssued={setIssued} />,
    );
  }

  const invitable = waiting.data?.results.filter(({ refusal }) => !refusal) ?? [];
  return (
    <Page
      title="Invitations"
      lead="People who have yet to choose a password. Mail them a link, or print it on a card."
      actions={
        invitable.length > 0 && (
          <ActionButton icon={IconMail} onClick={() => invite(invitable, true)}>
            Invite everyone waiting
          </ActionButton>
        )
      }
    >
      <Panel flush>
        <Loaded query={waiting}>
          {({ results }) =>
            results.length > 0 ? (
              <WaitingTable waiting={results} onInvite={invite} />
            ) : (
              <Empty icon={IconMailCheck} title="Nobody is waiting">
                People whom you add or import without a password appear here.
              </Empty>
            )
          }
        </Loaded>
      </Panel>
    </Page>
  );
}
