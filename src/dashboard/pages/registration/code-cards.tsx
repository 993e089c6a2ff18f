import { Group, Text } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { api, unwrap, type Schemas } from '../../api/api';
import { useHotelName } from '../../api/lists';
import { useHotel } from '../../session/viewer';
import { RowButton } from '../../ui/action-button';
import { confirm } from '../../ui/dialogs';
import { formatDate } from '../../words/time';
import classes from './code-cards.module.css';

type Code = Schemas['RegistrationCodeRecord'];

export function RevokeButton({ code: { id, registration_code, revoke_refusal } }: { code: Code }): ReactNode {
  const hotel = useHotel();
  const revoke = (): void =>
    confirm(`Revoke ${registration_code ?? 'this code'}?`, 'Its card stops working.', {
      label: 'Revoke',
      done: 'The code is revoked.',
      submit: () => unwrap(api.DELETE('/hotels/{hotel}/registration-codes/{id}', { params: { path: { hotel, id } } })),
    });
  return (
    <RowButton color="red" refusal={revoke_refusal} onClick={revoke}>
      Revoke
    </RowButton>
  );
}

function Card({ code }: { code: Code }): ReactNode {
  const { copy, copied, error } = useClipboard();
  return (
    <li className={classes.card}>
      <div className="eyebrow">Join the team</div>
      <Text fw={620}>{useHotelName()}</Text>
      {code.qr_code && (
        <img src={code.qr_code} alt="QR code that opens the registration page" width={168} height={168} />
      )}
      <code className={classes.code}>{code.registration_code}</code>
      <Text size="xs" c="dimmed" mt={6}>
        Scan it, or type the code at {code.url?.split('#')[0]}. For one person, until {formatDate(code.expires_at)}.
      </Text>
      <Group gap={4} mt="sm" className="screen-only">
        <RowButton onClick={() => copy(code.url)}>
          {error ? 'Cannot copy here' : copied ? 'Copied' : 'Copy link'}
        </RowButton>
        <RevokeButton code={code} />
      </Group>
    </li>
  );
}

export function CodeCards({ codes }: { codes: Code[] }): ReactNode {
  return (
    <ul className={classes.cards} aria-label="Cards">
      {codes.map((code) => (
        <Card key={code.id} code={code} />
      ))}
    </ul>
  );
}
