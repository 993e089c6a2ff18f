import { Button, NativeSelect } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState, type ReactNode } from 'react';
import { Navigate, useNavigate, useSearchParams } from 'react-router';
import { api, KeyrackError, unwrap, type Schemas } from '../../../api/api';
import { useOnce } from '../../../api/use-once';
import { rememberLogin } from '../../../session/login-note';
import { ApiForm } from '../../../ui/api-form';
import { Doorway } from '../../../ui/doorway';
import { Splash } from '../../../ui/splash';
import { TextLink } from '../../../ui/text-link';
import { CodeForm } from '../code-form';
import { lastConnection, leaveForProvider } from './departure';

type Outcome = 'signed_in' | KeyrackError;

/** A code that was wrong can be typed again, so that is left to the form. */
async function finish(body: Schemas['SsoFinish']): Promise<Outcome> {
  try {
    rememberLogin(await unwrap(api.POST('/auth/sso/finish', { body })));
    return 'signed_in';
  } catch (error) {
    if (error instanceof KeyrackError && error.code !== 'invalid_otp') return error;
    throw error;
  }
}

function HotelChoice({ asked, submit }: { asked: KeyrackError; submit: (slug: string) => Promise<void> }): ReactNode {
  const { hotel_slugs, hotel_names } = asked.refusal!.params as Record<'hotel_slugs' | 'hotel_names', string[]>;
  const hotels = hotel_slugs.map((value, index) => ({ value, label: hotel_names[index]! }));
  const form = useForm({ initialValues: { hotel_slug: '' } });
  return (
    <Doorway title="Choose your hotel" lead={asked.message}>
      <ApiForm wide form={form} label="Ask to join" submit={() => submit(form.values.hotel_slug)}>
        <NativeSelect
          label="Hotel"
          required
          data={[{ value: '', label: 'Choose a hotel' }, ...hotels]}
          {...form.getInputProps('hotel_slug')}
        />
      </ApiForm>
    </Doorway>
  );
}

function NotSignedIn({ error, next }: { error: Error; next: string }): ReactNode {
  const connection = lastConnection.useValue();
  const isWaiting = error instanceof KeyrackError && error.code === 'sso_awaiting_approval';
  return (
    <Doorway
      title={isWaiting ? 'Waiting for approval' : 'You are not signed in'}
      lead={error.message}
      footer={
        <TextLink to="/sign-in" state={{ from: next }}>
          Back to sign in
        </TextLink>
      }
    >
      {connection && !isWaiting && (
        // The provider would otherwise send the same account back without asking.
        <Button variant="default" onClick={() => leaveForProvider(connection, { next, fresh: true })}>
          Sign in again at {connection.name}
        </Button>
      )}
    </Doorway>
  );
}

/** Where a browser comes back to from its provider. */
export default function SsoPage(): ReactNode {
  const asked = useSearchParams()[0].get('next') ?? '';
  const next = /^\/(?![/\\])/.test(asked) ? asked : '/';
  const navigate = useNavigate();
  const form = useForm({ initialValues: { otp: '' } });
  const first = useOnce('sign-in', () => finish({}));
  const [latest, setLatest] = useState<Outcome>();
  const outcome = latest ?? first.data;
  const answer = (body: Schemas['SsoFinish']): Promise<void> => finish(body).then(setLatest);

  if (!outcome) return first.error ? <NotSignedIn error={first.error} next={next} /> : <Splash />;
  if (outcome === 'signed_in') return <Navigate to={next} replace />;
  if (outcome.code === 'otp_required') {
    const cancel = (): void => void navigate('/sign-in', { replace: true, state: { from: next } });
    return <CodeForm form={form} submit={() => answer(form.values)} onCancel={cancel} />;
  }
  if (outcome.code === 'sso_hotel_needed')
    return <HotelChoice asked={outcome} submit={(hotel_slug) => answer({ hotel_slug })} />;
  return <NotSignedIn error={outcome} next={next} />;
}
