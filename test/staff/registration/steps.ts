import { ok, type Client } from '../../support/client.js';
import { newPassword, unique, type Member, type TestHotel, type World } from '../../support/world.js';

export const issueCode = (hotel: TestHotel, body: object = {}) =>
  ok(hotel.gm.post(`${hotel.path}/registration-codes`, body));

export const register = (client: Client, registration_code: string, more: object = {}) =>
  client.post('/auth/register', { username: unique('newcomer'), password: newPassword(), registration_code, ...more });

/** Someone who has registered and signed in, and waits for the hotel's answer. */
export async function pendingUser(world: World, hotel: TestHotel, more: object = {}): Promise<Member> {
  const password = newPassword();
  const { registration_code } = await issueCode(hotel);
  const { username } = await ok(register(world.anonymous, registration_code, { password, ...more }));
  return world.signIn(username, password);
}

export async function askToJoin(user: Member, hotel: TestHotel) {
  return user.post('/me/registrations', { registration_code: (await issueCode(hotel)).registration_code });
}

export const approve = (hotel: TestHotel, user: Member, body: object = {}, by: Client = hotel.gm) =>
  by.post(`${hotel.path}/registrations/${user.userId}/approve`, body);
