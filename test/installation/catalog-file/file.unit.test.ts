import 'reflect-metadata';
import { expect, test } from '@jest/globals';
import { loadCatalog } from '../../../src/installation/catalog-file/load-catalog.js';
import { OperatorError } from '../../../src/infra/config/operator-error.js';
import { catalogFile } from './catalog-file.js';

const load = (content: object) => loadCatalog(catalogFile(content));
const spa = (more: object = {}) => ({ resources: { spa: { actions: ['read', 'book'], ...more } } });
const role = (more: object) => ({ name: 'Therapist', slug: 'therapist', permissions: ['spa.*'], ...more });

test('a nav that the file does not describe gets a plain item, and a built-in one can be shared', () => {
  expect(load(spa({ nav: 'day_spa' })).definition.navigation.slice(7)).toMatchObject([
    { slug: 'day_spa', name: 'Day spa', path: '/day_spa', displayOrder: 8 },
  ]);
  expect(load(spa({ nav: 'bookings' })).definition.navigation).toHaveLength(7);
});

test.each([
  [undefined, ['spa.read', 'spa.book']],
  [['book'], ['spa.read']],
  [true, []],
])('with reserved as %j, a hotel can hold %j', (reserved, expected) => {
  const names = load(spa({ reserved }))
    .baseline('super_staff_admin')
    .map(({ name }) => name);
  expect(names.filter((name) => name.startsWith('spa.'))).toEqual(expected);
});

test.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('%s is read', (_, encode) => {
  const catalog = load(encode(JSON.stringify(spa({ label: 'Thérapie' }))));
  expect(catalog.permissions.get('spa.book')?.label).toBe('Thérapie: book');
});

test.each<[string, object]>([
  ['Line 3: This is not valid JSON', Buffer.from('{\n"resources": {},\n}')],
  ['not valid JSON', Buffer.from('')],
  ['Save it as UTF-8', Buffer.from(JSON.stringify(spa({ label: 'Thérapie' })), 'latin1')],
  ['The top level: A JSON object was expected', []],
  ['The top level: resource is not a field', { resource: {} }],
  ['The top level: roles must be a list', { roles: {} }],
  ['constructor is not a field', { resources: { constructor: { actions: ['read'] } } }],
  ['resources.stock: This name is built in', { resources: { stock: { actions: ['count'] } } }],
  ['resources.nav: This name is built in', { resources: { nav: { actions: ['open'] } } }],
  ['resources.day-spa: ', { resources: { 'day-spa': { actions: ['read'] } } }],
  ['resources.spa: actions must', spa({ actions: [] })],
  ['resources.spa: The action "book.all"', spa({ actions: ['book.all'] })],
  ['resources.spa: nav must', spa({ nav: 'day-spa' })],
  ['resources.spa: reserved names "refund"', spa({ reserved: ['refund'] })],
  ['navigation[0] (spa): path must', { navigation: [{ name: 'Spa', slug: 'spa', path: 'javascript:go()' }] }],
  ['navigation[0] (chat): This slug is built in', { navigation: [{ name: 'Talk', slug: 'chat' }] }],
  ['roles[1] (therapist): An earlier entry', { ...spa(), roles: [role({}), role({})] }],
  ['roles[0] (therapist): "spa.swim" is not', { ...spa(), roles: [role({ permissions: ['spa.swim'] })] }],
  ['roles[0] (therapist): "spa.*" is reserved', { ...spa({ reserved: true }), roles: [role({})] }],
  ['roles[0] (therapist): default_navs names "spa"', { ...spa(), roles: [role({ default_navs: ['spa'] })] }],
  ['platform_roles[0] (therapist): "*" belongs', { platform_roles: [role({ permissions: ['*'] })] }],
  ['public[0] (*.read): attendance.read is built in', { ...spa(), public: ['*.read'] }],
  ['every_user[0] (attendance.read): attendance.read is built in', { every_user: ['attendance.read'] }],
  ['every_user[0] (spa.read.all): ', { ...spa(), every_user: ['spa.read.all'] }],
  ['every_user[0] (spa.read.public): Scope public', { ...spa(), every_user: ['spa.read.public'] }],
])('a bad file is refused with: %s', (words, content) => {
  expect(() => load(content)).toThrow(OperatorError);
  expect(() => load(content)).toThrow(words);
});

test('a file that is not there is named', () => {
  const path = `${catalogFile({})}.missing`;
  expect(() => loadCatalog(path)).toThrow(`KEYRACK_CATALOG (${path}) cannot be read`);
});
