import { Alert, List, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../../api/api';
import { ActionButton } from '../../../ui/action-button';
import { closeDialog, DialogForm } from '../../../ui/dialogs';
import { Loaded } from '../../../ui/loaded';
import { Problem } from '../../../ui/problem';
import { LEVEL_NAMES } from '../../../words/names';
import { officeRoles, waysIn } from './holding-words';

type Ending = Schemas['AccessEnding'];

function Sentences({ sentences }: { sentences: string[] }): ReactNode {
  return (
    <List size="sm" spacing={4}>
      {sentences.map((sentence, index) => (
        <List.Item key={index}>{sentence}</List.Item>
      ))}
    </List>
  );
}

function whatEnds(ending: Ending): string[] {
  return [
    ...ending.jobs.map(({ hotel, access_level, passed_on_to: others }) => {
      const passedOn = others.length > 0 ? `, and what they passed on to ${others.join(', ')}` : '';
      return `Their job at ${hotel.name} (${LEVEL_NAMES[access_level]})${passedOn}`;
    }),
    ...officeRoles(ending).map((name) => `${name}, at head office`),
    ...ending.applications.map(({ hotel }) => `Their request to join ${hotel.name}`),
    waysIn(ending.ways_in),
  ].filter(Boolean);
}

function FollowUps({ ending }: { ending: Ending }): ReactNode {
  if (ending.follow_ups.length === 0) return null;
  return (
    <Alert color="amber" role="note" title="Left for you to do">
      <Sentences sentences={ending.follow_ups} />
    </Alert>
  );
}

/** The follow-ups stay up, since nothing shows them again. */
function Ended({ ending }: { ending: Ending }): ReactNode {
  return (
    <>
      <Text size="sm" mb="md">
        {ending.username} holds nothing now, and their account is deactivated.
      </Text>
      <FollowUps ending={ending} />
      <ActionButton mt="md" onClick={closeDialog}>
        Done
      </ActionButton>
    </>
  );
}

export function EndAccessForm({ id }: { id: number }): ReactNode {
  const end = (dry_run?: true): Promise<Ending> =>
    unwrap(api.POST('/platform/users/{id}/end-access', { params: { path: { id }, query: { dry_run } } }));
  const preview = useQuery({
    queryKey: ['end-access', id],
    queryFn: () => end(true),
    gcTime: 0,
    meta: { outlastsChanges: true },
  });
  return (
    <Loaded query={preview}>
      {(ending) => (
        <DialogForm
          danger
          label="End it all"
          disabled={ending.obstacles.length > 0}
          submit={() => end()}
          result={(ended) => <Ended ending={ended} />}
        >
          {ending.obstacles.length > 0 && (
            <Problem title="You cannot do this">
              <Sentences sentences={ending.obstacles.map(({ refusal }) => refusal)} />
            </Problem>
          )}
          <Text size="sm">
            Their account is deactivated, and these end now. Reactivating it gives none of them back.
          </Text>
          <Sentences sentences={whatEnds(ending)} />
          <FollowUps ending={ending} />
        </DialogForm>
      )}
    </Loaded>
  );
}
