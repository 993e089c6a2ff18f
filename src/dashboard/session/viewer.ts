import { createContext, use } from 'react';
import { allPages, api, hasPermission, hotelHeader, unwrap, type Schemas } from '../api/api';
import { forgetLogin, readLogin } from './login-note';

export interface Viewer {
  me: Schemas['Me'];
  /** The slug of the hotel being looked at. Head office may look at one where they have no profile. */
  hotel: string | null;
  catalog: Schemas['CatalogueEntry'][];
  /** The names of the permissions that the server would refuse them. */
  unusable: string[];
  /** Whether any of these permissions is held, and the server would allow its use. Each may name a scope. */
  can: (...permissions: string[]) => boolean;
}

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('This page needs someone to be signed in.');
  return viewer;
}

/** For pages under /hotels/:hotel. */
export function useHotel(): string {
  const { hotel } = useViewer();
  if (hotel === null) throw new Error('This page needs a hotel.');
  return hotel;
}

export async function loadViewer(named: string | null): Promise<Viewer> {
  const headers = hotelHeader(named);
  const login = readLogin();
  const me = await unwrap(api.GET('/me', { headers }));
  if (me.user_id !== login?.userId) {
    if (readLogin()?.id === login?.id) forgetLogin();
    throw new Error('Someone else has signed in on this browser.');
  }
  const readsCatalog =
    !me.must_enrol_second_factor && ['hotel.read', 'user.manage'].some((name) => hasPermission(me, name));
  const catalog = readsCatalog
    ? await allPages((query) => api.GET('/permissions', { headers, params: { query } }))
    : [];
  const unusable = catalog.filter(({ is_allowed }) => !is_allowed).map(({ name }) => name);
  const holds = (permission: string): boolean =>
    hasPermission(me, permission) && !unusable.includes(permission.split('.', 2).join('.'));
  return { me, hotel: named ?? me.hotel_slug, catalog, unusable, can: (...permissions) => permissions.some(holds) };
}
