// The server's sentences also serve programmers. People read them without the codes, and with their own times.
import type { Schemas } from '../../client/index';
import { humanize } from './names';
import { formatMoment } from './time';

type Refusal = Schemas['Refusal'];

/** An audit entry's data is shown as it was recorded. */
const RECORDED = ['before', 'after'];

export function rightInWords({ kind, name, label }: Schemas['NamedRight']): string {
  return kind === 'nav' ? `the ${label ?? humanize(name)} module` : `the permission "${label ?? name}"`;
}

/** Only a refusal that names a module, a permission or a time needs words other than the server's. */
export function refusalInWords({ code, params, detail }: Refusal): string {
  switch (code) {
    case 'nav_required':
      return `This needs ${rightInWords(params.right)}. An admin can give it.`;
    case 'nav_switched_off':
      return `The ${params.right.label} module is switched off in this hotel.`;
    case 'permission_required':
      return `This needs ${rightInWords(params.right)}.`;
    case 'wider_scope_required':
      return `This needs ${rightInWords(params.right)} at a wider scope.`;
    case 'not_held':
      return `You cannot give ${rightInWords(params.right)}, because you do not hold it in your own right.`;
    case 'held_only_until':
      return `You hold ${rightInWords(params.right)} only until ${formatMoment(params.until)}, so you cannot give it for longer.`;
    case 'held_only_for_department':
      return `You hold ${rightInWords(params.right)} only for your department. Giving it takes holding it for the whole hotel.`;
    case 'widens_own_reach':
      return `You hold ${rightInWords(params.right)} for your department, so you cannot move yourself, or move anyone into it. Ask another admin.`;
    case 'passable_only_until':
      return `You hold this only until ${formatMoment(params.until)}, so you cannot give it for longer.`;
    case 'reserved_nav':
      return `Only a superuser gives or takes away ${rightInWords(params.right)}, which is reserved.`;
    case 'franchise_permission':
      return `In a franchise hotel only a group admin at head office gives ${rightInWords(params.right)}.`;
    case 'holds_more_than_you':
      return `You cannot change ${params.username}, who holds ${rightInWords(params.right)}, which you lack.`;
    case 'own_head_office_right':
      return `You cannot take ${rightInWords(params.right)} away from yourself. Ask a colleague at head office.`;
    case 'credentials_here':
      return `You cannot change the credentials of ${params.username}. ${refusalInWords(params.cause)}`;
    case 'refused_in_hotel':
      return `${params.hotel_name}: ${refusalInWords(params.cause)}`;
    default:
      return detail;
  }
}

/** `info` is the field beside `value`: one refusal for a sentence, or one for each action of `refusals`. */
function worded(value: unknown, info: unknown): unknown {
  if (typeof value === 'string') return refusalInWords(info as Refusal);
  const byAction = Object.entries(info as Record<string, Refusal>).map(([action, refusal]) => [
    action,
    refusalInWords(refusal),
  ]);
  return { ...(value as object), ...Object.fromEntries(byAction) };
}

/** A copy of an answer in which each refusal's sentence is the dashboard's, so that pages show them as they come. */
export function withWordedRefusals(answer: unknown): unknown {
  if (Array.isArray(answer)) return answer.map(withWordedRefusals);
  if (answer === null || typeof answer !== 'object') return answer;
  const fields = answer as Record<string, unknown>;
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => {
      const info = fields[key === 'detail' ? 'refusal_info' : `${key}_info`];
      if (info) return [key, worded(value, info)];
      return [key, RECORDED.includes(key) ? value : withWordedRefusals(value)];
    }),
  );
}
