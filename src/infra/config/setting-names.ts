import { editDistance } from '../text/edit-distance.js';
import { parseSettings } from './settings.js';

/** Stored data and logins depend on every character of these. */
export const SECRET_NAMES = ['JWT_SECRET', 'KEYRACK_DATA_KEYS'] as const;

const PREFIX = 'KEYRACK_';

/** Learnt by watching what is read, so that the list cannot fall behind. */
function namesRead(): string[] {
  const names = new Set<string>();
  parseSettings(new Proxy({}, { get: (_env, name: string): undefined => void names.add(name) }));
  return [...names];
}

export const SETTING_NAMES: readonly string[] = [...namesRead(), ...SECRET_NAMES];

export const isSetting = (name: string): boolean => SETTING_NAMES.includes(name);

export const isStoredSecret = (name: string): boolean => SECRET_NAMES.some((secret) => secret === name);

export const hasOurPrefix = (name: string): boolean => name.toUpperCase().startsWith(PREFIX);

/** The setting that an unknown name is a slip for. Other programs may share the file, so short names get less leeway. */
export function settingMeantBy(name: string): string | undefined {
  if (isSetting(name)) return undefined;
  const typed = name.toUpperCase().replace(/[ .-]+/g, '_');
  const leeway = (setting: string): number => (setting.startsWith(PREFIX) ? 2 : Number(setting.length > 4));
  const slips = (setting: string): number => (typed === PREFIX + setting ? 0 : editDistance(typed, setting));
  return SETTING_NAMES.filter((setting) => slips(setting) <= leeway(setting)).sort((a, b) => slips(a) - slips(b))[0];
}
