import { api, unwrap, type Schemas } from '../../api/api';

export type Module = Schemas['NavigationRecord'];

export function updateModule(
  hotel: string,
  slug: string,
  body: Schemas['NavigationUpdate'],
  dry_run = false,
): Promise<Schemas['NavigationChange']> {
  return unwrap(
    api.PATCH('/hotels/{hotel}/navigation-items/{slug}', {
      params: { path: { hotel, slug }, query: { dry_run } },
      body,
    }),
  );
}

/** Two modules trade places. Others are renumbered only where they share a number, which would leave the order to their names. */
export async function swapModules(hotel: string, items: Module[], [one, other]: [Module, Module]): Promise<void> {
  let last = -1;
  for (const place of items) {
    const item = place === one ? other : place === other ? one : place;
    last = Math.max(place.display_order, last + 1);
    if (item.display_order !== last) await updateModule(hotel, item.slug, { display_order: last });
  }
}
