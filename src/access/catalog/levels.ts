export const LEVELS = ['regular_staff', 'staff_admin', 'super_staff_admin'] as const;
export type Level = (typeof LEVELS)[number];

export const LEVEL_NAMES: Record<Level, string> = {
  regular_staff: 'Regular staff',
  staff_admin: 'Staff admin',
  super_staff_admin: 'Super staff admin',
};

export function levelRank(level: Level): number {
  return LEVELS.indexOf(level);
}
