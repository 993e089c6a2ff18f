import { Alert, Group, List, Skeleton, Text, TextInput } from '@mantine/core';
import { IconEraser } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { api, type Schemas, unwrap } from '../../../api/api';
import { usePreview } from '../../../api/use-preview';
import { ActionButton } from '../../../ui/action-button';
import { DialogForm, openDialog } from '../../../ui/dialogs';
import { Panel } from '../../../ui/panel';
import { PersonalDataButton } from '../../../ui/personal-data-button';
import { Problem } from '../../../ui/problem';
import { userName } from './user-forms';

type User = Schemas['UserRecord'];

const DETAILS = 'Their names, email address, phone and employee numbers, password and network addresses';

const inWords = (counts: Schemas['RecordCount'][]): string[] => counts.map(({ label, count }) => `${label}: ${count}`);

function Part({ title, items }: { title: string; items: string[] }): ReactNode {
  return (
    items.length > 0 && (
      <div>
        <Text size="sm" fw={600}>
          {title}
        </Text>
        <List size="sm">
          {items.map((item) => (
            <List.Item key={item}>{item}</List.Item>
          ))}
        </List>
      </div>
    )
  );
}

function Outcome({ preview }: { preview: Schemas['ErasureResult'] }): ReactNode {
  const { deleted, kept, mentions, pseudonym, unverified_entries } = preview;
  return (
    <>
      <Part title="Goes for good" items={[DETAILS, ...inWords(deleted)]} />
      <Part title={`Stays, under the name ${pseudonym}`} items={inWords(kept)} />
      <Part title="Seems to name them, and stays as it is" items={inWords(mentions)} />
      <Text size="sm" c="dimmed">
        Erasure does not reach other free text, older backups, logs, or what was already sent to other systems.
      </Text>
      {unverified_entries > 0 && (
        <Alert color="amber">
          The trail does not check out at {unverified_entries} of their entries. Look into that first: afterwards they
          can never be verified.
        </Alert>
      )}
    </>
  );
}

function EraseForm({ user: { id, username } }: { user: User }): ReactNode {
  const [typed, setTyped] = useState('');
  const erase = (dry_run: boolean): Promise<Schemas['ErasureResult']> =>
    unwrap(api.POST('/platform/users/{id}/erase', { params: { path: { id }, query: { dry_run } } }));
  const { data, error } = usePreview(['erase'], id, () => erase(true));
  return (
    <DialogForm
      danger
      label="Erase for good"
      done={({ pseudonym }) => `They are erased, and now appear as ${pseudonym}.`}
      disabled={!data || typed.trim() !== username}
      submit={() => erase(false)}
    >
      {error ? <Problem>{error.message}</Problem> : data ? <Outcome preview={data} /> : <Skeleton h={80} aria-busy />}
      {data && (
        <TextInput
          label="Their username"
          description={`This cannot be undone. Type "${username}" to go on.`}
          autoComplete="off"
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
      )}
    </DialogForm>
  );
}

export function PrivacyPanel({ user }: { user: User }): ReactNode {
  const params = { path: { id: user.id } };
  return (
    <Panel title="Personal data" lead="Give them a copy of what is stored or, once they have left, erase them.">
      <Group gap="xs">
        <PersonalDataButton
          username={user.username}
          request={() => unwrap(api.GET('/platform/users/{id}/data', { params }))}
        >
          Download their data
        </PersonalDataButton>
        <ActionButton
          variant="default"
          icon={IconEraser}
          refusal={user.refusals.edit}
          onClick={() => openDialog(`Erase ${userName(user)}`, <EraseForm user={user} />)}
        >
          Erase
        </ActionButton>
      </Group>
    </Panel>
  );
}
