// What happened over all seeds: how often each kind of step and each path came up, and what went wrong.
import type { Rule } from './secrets.js';

/** The paths of several steps that the test is for. A run that takes none of one proves nothing about it. */
export const PATHS = [
  'a change was made through a login to the account of someone else',
  'an account gained what the setter of its password could give',
  'an account gained more than the setter of its password could give',
  'someone was transferred while the setter knew their password',
  'a hire with a password was refused to someone who may hire',
  'an account changed hands',
  'a token was tried after its closed job reopened',
  'someone who came back tried an old conversation',
  'a link was tried after the email changed',
  'a hotel tried to sign out someone who now works only elsewhere',
  'a hotel asked for the subdomain that serves all',
] as const;

/** Allowed, but worth knowing. */
type Limit = 'an account gained what the account that set its password could give, but not the person who used that';

export interface Fault {
  rule: Rule;
  what: string;
  seed: number;
  step: number;
  trace: string[];
}

export class Report {
  steps = 0;
  calls = 0;
  readonly kinds = new Map<string, { tried: number; accepted: number }>();
  readonly paths = new Map<string, number>(PATHS.map((path) => [path, 0]));
  /** The first fault against each rule. */
  readonly faults = new Map<Rule, Fault & { stepsInAll: number; times: number }>();

  constructor(private readonly onNewFault: (text: string) => void) {}

  countStep(kind: string, isAccepted: boolean) {
    const { tried, accepted } = this.kinds.get(kind) ?? { tried: 0, accepted: 0 };
    this.kinds.set(kind, { tried: tried + 1, accepted: accepted + Number(isAccepted) });
  }

  countPath(path: (typeof PATHS)[number] | Limit) {
    this.paths.set(path, (this.paths.get(path) ?? 0) + 1);
  }

  add(fault: Fault) {
    const first = this.faults.get(fault.rule);
    this.faults.set(
      fault.rule,
      first ? { ...first, times: first.times + 1 } : { ...fault, stepsInAll: this.steps, times: 1 },
    );
    if (!first) this.onNewFault(describeFault(fault));
  }

  toString() {
    const row = (count: number | string, text: string) => `${String(count).padStart(15)}  ${text}`;
    return [
      `${this.steps} steps, and ${this.calls} calls with the checks.`,
      'Steps accepted, of those tried:',
      ...[...this.kinds].sort().map(([kind, { tried, accepted }]) => row(`${accepted} of ${tried}`, kind)),
      'Paths taken:',
      ...[...this.paths].map(([path, times]) => row(times, path)),
      this.faults.size > 0 ? 'Faults:' : 'No faults.',
      ...[...this.faults.values()].map(({ rule, times, stepsInAll, seed }) =>
        row(times, `${rule}: first after ${stepsInAll} steps, in seed ${seed}`),
      ),
    ].join('\n');
  }
}

export const describeFault = ({ rule, what, seed, step, trace }: Fault) =>
  [
    `FAULT: ${rule}. ${what}.`,
    ...trace.map((line) => `  ${line}`),
    `Replay: npm run test:soak -- --seed ${seed} --steps ${step}`,
  ].join('\n');
