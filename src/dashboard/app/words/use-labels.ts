import { useModules } from '../api/lists';
import { useViewer } from '../session/viewer';
import { humanize, SCOPE_NAMES } from './names';
import { formatMoment } from './time';

interface Labels {
  module: (slug: string) => string;
  /** Takes a name or a code. The usual scope, this hotel, goes unsaid. */
  permission: (code: string) => string;
  /** Some of the server's explanations also serve programmers: this leaves out their codes, and localises their times. */
  sentence: (text: string) => string;
}

export function useLabels(): Labels {
  const { me, catalogue } = useViewer();
  const modules = useModules().data ?? me.navigation_items;
  const entryOf = (code: string): { label: string } | undefined =>
    catalogue.find(({ name }) => `${code}.`.startsWith(`${name}.`));
  const module = (slug: string): string => modules.find((item) => item.slug === slug)?.name ?? humanize(slug);

  function permission(code: string): string {
    const [resource, action, scope = 'assigned'] = code.split('.');
    const label = entryOf(code)?.label ?? humanize(`${resource} ${action}`);
    return scope === 'assigned' ? label : `${label} (${SCOPE_NAMES[scope]?.toLowerCase()})`;
  }

  const sentence = (text: string): string =>
    text
      .replace(/(module|") \([\w.]+\)/g, '$1')
      .replace(/^The nav (\w+)/, (_, slug: string) => `The ${module(slug)} module`)
      .replace(/\b[a-z_]+(\.[a-z_]+){1,2}\b/g, (code) => (entryOf(code) ? `"${permission(code)}"` : code))
      .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, (time) => formatMoment(time));

  return { module, permission, sentence };
}
