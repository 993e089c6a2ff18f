// The optional features that add work to a request or to a change. Every measure runs with them switched on.
import { once } from 'node:events';
import { createServer } from 'node:http';

/** The dashboard's "Recommended". */
const POLICY = {
  password_min_length: 12,
  refuse_weak_passwords: true,
  force_password_change: true,
  idle_minutes: 60,
  dormant_days: 90,
};

const SHARED_ROLE = { name: 'Colleague', slug: 'colleague', permissions: ['stock.read'] };

/** Takes every webhook delivery. */
export async function startReceiver() {
  const server = createServer((request, response) => request.resume().on('end', () => response.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    stop: () => server.close().closeAllConnections(),
  };
}

/** Once for a database: a sign-in policy in every hotel, and a department and a shared role for everyone. */
export async function addFeatures(group) {
  const [root] = await group.logins(['admin']);
  await group.call(root, 'PATCH', '/hotels/hotel-0/access-config', POLICY);
  await group.call(root, 'POST', '/platform/hotel-roles', SHARED_ROLE);
  await group.sql.query(`
    UPDATE hotels SET sign_in_policy = (SELECT sign_in_policy FROM hotels WHERE slug = 'hotel-0');
    INSERT INTO departments (hotel_id, name, slug) SELECT id, 'Team ' || n, 'team-' || n FROM hotels, generate_series(0, 4) n;
    ANALYZE departments;
    UPDATE staff s SET department_id = d.id FROM departments d
    WHERE d.hotel_id = s.hotel_id AND d.slug = 'team-' || substr(s.last_name, 8)::int % 5;
    INSERT INTO grants (hotel_id, staff_id, kind, role_id)
    SELECT hotel_id, s.id, 'role', r.id FROM staff s JOIN roles r USING (hotel_id) WHERE r.slug = '${SHARED_ROLE.slug}'`);
}

/** So that one measure's undelivered events do not weigh on the next. Call it before the server starts. */
export async function forgetWebhooks(group) {
  await group.sql.query('DELETE FROM outbox_messages; DELETE FROM webhooks');
}

/** Every change to anyone's job or access, in any hotel, goes to the receiver. */
export async function addWebhook(group, { url }) {
  const [root] = await group.logins(['admin']);
  await group.call(root, 'POST', '/platform/webhooks', { url, events: ['access.change', 'staff'], every_hotel: true });
}
