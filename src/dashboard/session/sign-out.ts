import { notifications } from '@mantine/notifications';
import { api, unwrap } from '../api/api';
import { forgetLogin } from './login-note';

/** If the server cannot be told, the login lives on: the person is shown the failure, not the sign-in page. */
export function signOut(): void {
  unwrap(api.POST('/auth/logout')).then(forgetLogin, ({ message }: Error) =>
    notifications.show({ color: 'red', title: 'You are still signed in', message }),
  );
}
