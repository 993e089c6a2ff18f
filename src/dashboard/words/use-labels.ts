import { useModules } from '../api/lists';
import { useViewer } from '../session/viewer';
import { humanize, SCOPE_NAMES } from './names';
import { plainSentence } from './sentences';

interface Labels {
  module: (slug: string) => string;
  /** Takes a name or a code. The usual scope, this hotel, goes unsaid. */
  permission: (code: string) => string;
  /** For explanations, which may name a module or permission by its code alone. */
  sentence: (text: string) => string;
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

  const sentence = (text: string): string =>
    plainSentence(text)
      .replace(/^The nav (\w+)/, (_, slug: string) => `The ${module(slug)} module`)
      .replace(/\b[a-z_]+(\.[a-z_]+){1,2}\b/g, (code) => (entryOf(code) ? `"${permission(code)}"` : code));

  return { module, permission, sentence };
}
