import { useModules } from '../api/lists';
import { useViewer } from '../session/viewer';
import { humanize, SCOPE_NAMES } from './names';

export interface Labels {
  module: (slug: string) => string;
  /** Takes a name or a code. The usual scope, this hotel, goes unsaid. */
  permission: (code: string) => string;
}

export function useLabels(): Labels {
  const { me, catalog } = useViewer();
  const modules = useModules().data ?? me.navigation_items;
  const entryOf = (code: string): { label: string } | undefined =>
    catalog.find(({ name }) => `${code}.`.startsWith(`${name}.`));
  const module = (slug: string): string => modules.find((item) => item.slug === slug)?.name ?? humanize(slug);

  function permission(code: string): string {
    const [resource, action, scope = 'assigned'] = code.split('.');
    const label = entryOf(code)?.label ?? humanize(`${resource} ${action}`);
    return scope === 'assigned' ? label : `${label} (${SCOPE_NAMES[scope]?.toLowerCase()})`;
  }

  return { module, permission };
}
