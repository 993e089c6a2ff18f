import type { ReactNode } from 'react';
import { api, unwrap } from '../../api/api';
import { KeyList } from './key-list';

export default function GroupApiKeysPage(): ReactNode {
  return (
    <KeyList
      title="Group API keys"
      lead="A group key lets another system ask what staff may do in any hotel, including those added later."
      hint="Create one for a system that serves the whole group. It names the hotel in each request."
      routes={{
        owner: null,
        list: (query) => unwrap(api.GET('/platform/api-keys', { params: { query } })),
        create: (body) => unwrap(api.POST('/platform/api-keys', { body })),
        revoke: (id) => unwrap(api.DELETE('/platform/api-keys/{id}', { params: { path: { id } } })),
      }}
    />
  );
}
