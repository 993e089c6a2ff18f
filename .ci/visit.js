// Checks that an installed Keyrack serves its API, its reference and its dashboard, and that the seeded `gm` signs in.
import assert from 'node:assert/strict';

const [url, password] = process.argv.slice(2);

async function visit(path, init) {
  const response = await fetch(new URL(path, url), init);
  assert.equal(response.status, 200, `${path} answered ${response.status}`);
  return response.text();
}

const login = await visit('/auth/login', {
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify({ username: 'gm', password }),
});
assert.equal(JSON.parse(login).hotel_name, 'Harbour View');
await visit('/docs');

const page = await visit('/', { headers: { accept: 'text/html' } });
const script = /<script[^>]* src="([^"]+)"/.exec(page)?.[1];
assert.ok(script, 'The dashboard names no script');
await visit(script);
console.log('Signed in, and the dashboard is served.');
