import request from 'supertest';

/** The password that a command printed beside this username. */
export function printedPassword(output: string, username: string): string {
  const row = output
    .split('\n')
    .map((line) => line.trim().split(/ {2,}/))
    .find(([name]) => name === username);
  if (!row) throw new Error(`No login for ${username} in:\n${output}`);
  return row[1];
}

export const signIn = (server: { url: string }, username: string, password: string) =>
  request(server.url).post('/auth/login').send({ username, password });

export const me = (server: { url: string }, token: string) =>
  request(server.url).get('/me').auth(token, { type: 'bearer' });
