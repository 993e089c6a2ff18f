import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { withOwner } from '../../src/infra/database/owner-connection.js';
import { outcome } from '../support/client.js';
import type { TestDatabase } from '../support/postgres.js';
import { scratchDir } from '../support/server-process.js';
import { World } from '../support/world.js';
import { describeWith } from './installed.js';
import { Postgres } from './programs.js';

const ACCESS = `
hostssl by_password all 127.0.0.1/32 password
hostssl by_trust all 127.0.0.1/32 trust
hostssl by_certificate all 127.0.0.1/32 cert
hostssl all all 127.0.0.1/32 scram-sha-256
host postgres all 127.0.0.1/32 scram-sha-256
`;

describeWith(['initdb', 'postgres', 'openssl'], 'TLS to a server with a private CA', () => {
  const directory = scratchDir();
  const file = (name: string) => join(directory, name);
  let postgres: Postgres;
  let database: TestDatabase;

  function certify(name: string, commonName: string, ...more: string[]) {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${name}.key`];
    const args = ['req', '-x509', ...key, '-out', `${name}.crt`, '-subj', `/CN=${commonName}`, ...more];
    execFileSync('openssl', args, { cwd: directory, stdio: 'pipe' });
  }

  /** The certificate names `localhost`, and the URL does too unless the options give another host. */
  const urlOf = (name: string, options: string) =>
    `${postgres.url(name).replace('127.0.0.1', 'localhost')}?${options.replace(/\w+\.(crt|key)/g, file)}`;

  const connect = (name: string, options: string) =>
    withOwner(urlOf(name, options), async (client) => {
      const { rows } = await client.query('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()');
      return rows[0].ssl ? 'encrypted' : 'plain';
    }).catch((error) => error.message);

  beforeAll(async () => {
    const byCa = ['-CA', 'ca.crt', '-CAkey', 'ca.key'];
    certify('ca', 'Test CA');
    certify('other', 'Other CA');
    certify('server', 'localhost', ...byCa, '-addext', 'subjectAltName=DNS:localhost');
    certify('client', 'postgres', ...byCa);
    const files = ['ca.crt', 'server.crt', 'server.key'].map((name) => [name, readFileSync(file(name))]);
    postgres = await Postgres.create(
      { ssl: 'on', ssl_ca_file: 'ca.crt', ssl_max_protocol_version: 'TLSv1.2' },
      { ...Object.fromEntries(files), 'pg_hba.conf': ACCESS },
    );
    for (const way of ['password', 'trust', 'certificate']) await postgres.sql(`CREATE DATABASE by_${way}`);
    database = await postgres.createDatabase('', 'p@ss/w#rd?%');
  });

  test.each([
    ['postgres', 'sslmode=disable', /^plain$/],
    ['template1', 'sslmode=disable', /add sslmode=verify-full/],
    ...['allow', 'prefer', 'require', 'verify-ca', 'verify-full'].flatMap((mode) => [
      ['postgres', `sslmode=${mode}`, /add sslrootcert=.*sslmode=no-verify/],
      ['postgres', `sslmode=${mode}&sslrootcert=ca.crt`, /^encrypted$/],
      ['postgres', `sslmode=${mode}&sslrootcert=other.crt`, /add sslrootcert=/],
    ]),
    ['postgres', 'sslmode=no-verify', /^encrypted$/],
    ['postgres', 'sslmode=require&sslaccept=accept_invalid_certs', /^encrypted$/],
    ['postgres', 'sslrootcert=system', /add sslrootcert=/],
    ['postgres', 'sslrootcert=absent.crt', /file that sslrootcert names/],
    ['postgres', 'sslmode=verify-full&sslrootcert=ca.crt&host=127.0.0.1', /use the host name on the certificate/],
    ['postgres', 'sslmode=verify-full&sslrootcert=ca.crt&hostaddr=127.0.0.1', /^encrypted$/],
    ['postgres', 'sslmode=verify-ca&sslrootcert=ca.crt&host=127.0.0.1', /^encrypted$/],
    ['postgres', 'sslrootcert=ca.crt&ssl_min_protocol_version=TLSv1.3', /check the URL's ssl options/],
    ['by_certificate', 'sslrootcert=ca.crt', /sslcert and sslkey/],
    ['by_certificate', 'sslrootcert=ca.crt&sslcert=client.crt&sslkey=client.key', /^encrypted$/],
    ['postgres', 'sslrootcert=ca.crt&channel_binding=require', /^encrypted$/],
    ['by_password', 'sslrootcert=ca.crt&channel_binding=prefer', /^encrypted$/],
    ['by_password', 'sslrootcert=ca.crt&channel_binding=require', /"password", which channel_binding/],
    ['by_trust', 'sslrootcert=ca.crt&channel_binding=require', /"none", which channel_binding/],
    ['postgres', 'require_auth=scram-sha-256', /^plain$/],
    ['by_password', 'sslrootcert=ca.crt&require_auth=!password', /"password", which require_auth/],
  ] as [string, string, RegExp][])('%s with %s gives %s', async (name, options, result) => {
    expect(await connect(name, options)).toMatch(result);
  });

  test('every pool obeys the same options, with a password full of special characters', async () => {
    const options = `host=localhost&sslmode=verify-full&sslrootcert=${file('ca.crt')}&channel_binding=require`;
    const world = await World.start({ database, env: { DATABASE_URL: `${database.url}?${options}` } });
    expect(await outcome(world.root.get('/hotels'))).toBe('200');
  });
});
