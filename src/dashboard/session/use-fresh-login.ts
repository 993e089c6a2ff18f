import { useEffect } from 'react';
import { api, unwrap } from '../api/api';
import { forgetIfExpired, readLogin, rememberLogin } from './login-note';

const CHECK_EVERY_MS = 5_000;

async function refreshIfDue(): Promise<void> {
  forgetIfExpired();
  const login = readLogin();
  if (!login?.refreshAt || login.refreshAt > Date.now()) return;
  const token = await unwrap(api.POST('/auth/refresh'));
  if (readLogin()?.id === login.id && token.user_id === login.userId) rememberLogin(token, login.id);
}

/** Swaps the token halfway through its life. It looks at the clock, since one long timer stops while a laptop sleeps. */
export function useFreshLogin(): void {
  useEffect(() => {
    // A refresh that fails is tried again at the next check.
    const timer = setInterval(() => void refreshIfDue().catch(() => undefined), CHECK_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
}
