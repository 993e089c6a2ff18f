import { scalarOf, type DumpRecord } from './dump.js';

export const KINDS = ['hotel', 'user', 'nav', 'department', 'role', 'staff'] as const;
export type Kind = (typeof KINDS)[number];

export interface Tally {
  created: number;
  /** Brought in by an earlier run, or the hotel's already. */
  existing: number;
  skipped: number;
}

/** Text from a dump, made safe for a terminal. */
export function shown(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return (text.length > 100 ? `${text.slice(0, 100)}…` : text).replace(/[\p{Cc}\p{Cf}]/gu, '?');
}

export const bare = (text: string): string => shown(text).replace(/^"|"$/g, '');

function describe({ model, pk, fields }: DumpRecord): string {
  const name =
    scalarOf(fields.username ?? fields.slug ?? fields.name) ||
    `${scalarOf(fields.first_name)} ${scalarOf(fields.last_name)}`.trim();
  return [bare(model), pk && bare(pk), name && shown(name)].filter(Boolean).join(' ');
}

/** Each sentence, with the records that it is true of. */
export type Findings = Map<string, Set<string>>;

function add(findings: Findings, record: DumpRecord, what: string): void {
  findings.set(what, (findings.get(what) ?? new Set<string>()).add(describe(record)));
}

/** All that an import did, and all that it left out or had to alter. */
export class ImportReport {
  readonly tallies = Object.fromEntries(KINDS.map((kind) => [kind, { created: 0, existing: 0, skipped: 0 }])) as Record<
    Kind,
    Tally
  >;
  readonly warnings: Findings = new Map();
  readonly skipped: Findings = new Map();
  readonly altered: Findings = new Map();
  /** Models and fields that Keyrack has no place for. */
  readonly unread: string[] = [];

  skip(kind: Kind, record: DumpRecord, why: string): void {
    this.tallies[kind].skipped += 1;
    add(this.skipped, record, why);
  }

  /** For what bears on who can sign in, or on what they may do. */
  warn(record: DumpRecord, what: string): void {
    add(this.warnings, record, what);
  }

  note(record: DumpRecord, what: string): void {
    add(this.altered, record, what);
  }
}
