import { useModules } from '../api/lists';
import { useViewer } from '../session/viewer';
import { humanize, SCOPE_NAMES } from './names';

interface Labels {
  module: (slug: string) => string;
  /** Takes a name or a code. The usual scope, this hotel, goes unsaid. */
  permission: (code: string) => string;
}

export function useLabels(): Labels {
  const { me, catalogue } = useViewer();
  const modules = useModules().data ?? me.navigation_items;
  return {
    module: (slug) => modules.find((item) => item.slug === slug)?.name ?? humanize(slug),
    permission(code) {
      const [resource, action, scope = 'assigned'] = code.split('.');
      const name = `${resource}.${action}`;
      const label = catalogue.find((entry) => entry.name === name)?.label ?? humanize(name);
      return scope === 'assigned' ? label : `${label} (${SCOPE_NAMES[scope]?.toLowerCase()})`;
    },
  };
}
