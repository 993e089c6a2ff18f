import type { ReactNode } from 'react';
import { api, KeyrackError, unwrap, type Schemas } from '../../../api/api';
import { useOnce } from '../../../api/use-once';
import { Doorway } from '../../../ui/doorway';
import { LinkButton } from '../../../ui/link-button';
import { Splash } from '../../../ui/splash';
import { provenAt } from './use-own-sso';

async function finish(): Promise<Schemas['SsoReturn']> {
  const answer = await unwrap(api.POST('/me/sso/finish'));
  if (answer.purpose === 'confirm') {
    provenAt.write(Date.now());
    window.close();
  }
  return answer;
}

/** Where someone who is signed in comes back to, from linking their account or proving themselves. */
export default function SsoReturnPage(): ReactNode {
  const { data, error } = useOnce('return', finish);
  if (!data && !error) return <Splash />;
  if (data?.purpose === 'confirm')
    return <Doorway title="It is you" lead={`${data.detail} Close this window to carry on.`} />;
  const isSignedOut = error instanceof KeyrackError && error.code === 'not_authenticated';
  const problem = isSignedOut ? 'You are no longer signed in. Sign in, and start again.' : error?.message;
  return (
    <Doorway title={data ? 'Your account is linked' : 'That did not work'} lead={data?.detail ?? problem}>
      <LinkButton to="/me/security">Back to my account</LinkButton>
    </Doorway>
  );
}
