import { Button, SimpleGrid, TextInput, Text } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Navigate } from 'react-router';
import { api, KeyrackError, unwrap, type Schemas } from '../../api/api';
import { startOf } from '../../session/interruption';
import { LoginEndedNote } from '../../session/login-ended-note';
import { useLogin } from '../../session/login-note';
import { terminalNote } from '../../session/terminal-note';
import { Doorway } from '../../ui/doorway';
import { Empty } from '../../ui/empty';
import { Loaded } from '../../ui/loaded';
import { Initials } from '../../ui/named';
import { TextLink } from '../../ui/text-link';
import { named } from '../../words/by-name';
import { usePendingApp } from '../entry/pending-app';
import { PinPad } from './pin-pad';

type Holder = Schemas['PinHolder'];

const SEARCH_FROM = 12;

async function readLockScreen(): Promise<Schemas['LockScreen']> {
  try {
    return await unwrap(api.GET('/auth/terminal'));
  } catch (error) {
    if (error instanceof KeyrackError && error.code === 'invalid_terminal') terminalNote.write(null);
    throw error;
  }
}

function Holders({ staff, onChoose }: { staff: Holder[]; onChoose: (holder: Holder) => void }): ReactNode {
  const [search, setSearch] = useState('');
  if (staff.length === 0) {
    return (
      <Empty icon={IconUsers} title="Nobody has a PIN yet">
        Sign in with your password, and set one under My access, Security.
      </Empty>
    );
  }
  return (
    <>
      {staff.length >= SEARCH_FROM && (
        <TextInput
          aria-label="Find your name"
          placeholder="Find your name"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" verticalSpacing="xs">
        {named(staff, search).map((holder) => (
          <Button
            key={holder.staff_id}
            variant="default"
            h={60}
            px="sm"
            justify="start"
            leftSection={<Initials name={holder.name} />}
            onClick={() => onChoose(holder)}
          >
            <Text span size="sm" fw={560} ta="left" truncate>
              {holder.name}
              <Text span display="block" size="xs" c="dimmed" truncate>
                {holder.pin_disabled ? 'PIN disabled' : holder.department}
              </Text>
            </Text>
          </Button>
        ))}
      </SimpleGrid>
    </>
  );
}

/** A shared terminal's lock screen. */
export default function SwitchPage(): ReactNode {
  const login = useLogin();
  const isTerminal = terminalNote.useValue() !== null;
  const pendingApp = usePendingApp();
  const [chosen, setChosen] = useState<Holder | null>(null);
  const screen = useQuery({
    queryKey: ['lock-screen'],
    queryFn: readLockScreen,
    enabled: isTerminal && !login,
    gcTime: 0,
    refetchInterval: 60_000,
  });
  if (login) return <Navigate to={pendingApp?.from ?? startOf(login)} replace />;
  if (!isTerminal) return <Navigate to="/sign-in" state={pendingApp} replace />;
  return (
    <Doorway
      title={chosen?.name ?? 'Who is at the desk?'}
      lead={screen.data && `${screen.data.name} · ${screen.data.hotel.name}`}
      footer={
        <TextLink to="/sign-in" state={pendingApp}>
          Sign in with a password
        </TextLink>
      }
    >
      {!chosen && !pendingApp && <LoginEndedNote />}
      {chosen ? (
        <PinPad holder={chosen} onBack={() => setChosen(null)} />
      ) : (
        <Loaded query={screen}>{({ staff }) => <Holders staff={staff} onChoose={setChosen} />}</Loaded>
      )}
    </Doorway>
  );
}
