import { expect, test } from '@jest/globals';
import { Client, outcome } from '../support/client.js';
import { newPassword, World } from '../support/world.js';

test('metrics open only to their own token, and count by route without naming a hotel', async () => {
  const token = newPassword() + newPassword();
  const world = await World.start({ env: { KEYRACK_METRICS_TOKEN: token } });
  const { gm, path, slug } = await world.hotel();
  for (const url of [`${path}/roles`, `${path}/roles`, `/${slug}`]) await gm.get(url);

  for (const caller of [world.anonymous, world.root, new Client(world.server.url, `${token}x`)]) {
    expect(await outcome(caller.get('/metrics'))).toBe('401 not_authenticated');
  }
  const { text } = await new Client(world.server.url, token)
    .get('/metrics')
    .expect(200)
    .expect('content-type', /text\/plain/);
  expect(text).toContain(
    'keyrack_http_request_duration_seconds_count{method="GET",route="/hotels/:hotel/roles",status="200"} 2',
  );
  expect(text).toContain('keyrack_database_connections{state="waiting"} 0');
  expect(text).toContain('process_resident_memory_bytes');
  expect(text).not.toContain(slug);
});
