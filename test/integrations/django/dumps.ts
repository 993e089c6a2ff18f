import { pbkdf2Sync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDir } from '../../support/server-process.js';

/** Made-up data, dumped by Django 3.2. */
export const SAMPLE = fileURLToPath(new URL('fixtures/sample-dump.json', import.meta.url));
export const PASSWORD = 'sample-password-1';
export const sampleRecords = () => JSON.parse(readFileSync(SAMPLE, 'utf8'));

/** Django 5.2 made `defaults` from `password`, and accepts `older`, which argon2-cffi made with earlier settings. */
export const REAL_HASHES: { password: string; defaults: Record<string, string>; older: Record<string, string> } =
  JSON.parse(readFileSync(new URL('fixtures/hashes.json', import.meta.url), 'utf8'));

export function djangoHash(password: string): string {
  return `pbkdf2_sha256$1000$salt$${pbkdf2Sync(password, 'salt', 1000, 32, 'sha256').toString('base64')}`;
}

export function dumpFile(content: object[] | string | Buffer): string {
  const path = join(scratchDir(), 'dump.json');
  writeFileSync(path, Array.isArray(content) ? JSON.stringify(content) : content);
  return path;
}

const record = (model: string, pk: number | undefined, fields: object) => ({ model, pk, fields });

export const hotel = (pk: number, slug: string, more = {}) => record('hotel.hotel', pk, { name: slug, slug, ...more });
export const role = (pk: number, slug: string, name = slug, more = {}) =>
  record('staff.role', pk, { name, slug, ...more });
export const user = (pk: number | undefined, username: string, more = {}) =>
  record('auth.user', pk, { username, password: djangoHash(PASSWORD), ...more });
export const nav = (pk: number, hotelKey: unknown, slug: string, more = {}) =>
  record('staff.navigationitem', pk, { hotel: hotelKey, name: slug, slug, path: `/${slug}`, ...more });
export const staff = (pk: number, userKey: unknown, hotelKey: unknown, more = {}) =>
  record('staff.staff', pk, { user: userKey, hotel: hotelKey, allowed_navigation_items: [], ...more });

/** Every row that an import writes. */
export function contents(sql: (text: string) => Promise<unknown[]>) {
  const tables = 'hotels users staff navigation_items departments roles grants audit_entries imported_records';
  return Promise.all(tables.split(' ').map((table) => sql(`SELECT t::text FROM ${table} t ORDER BY 1`)));
}
