// Decides which records describe a job, and in which hotel.
import { flagOf, type DumpRecord } from './dump.js';
import { shown } from './report.js';
import type { Run } from './run.js';
import { isGiven } from './source.js';

export interface DumpedJob {
  /** The user's own, where the dump has no staff record for them. */
  record: DumpRecord;
  user: DumpRecord;
  hotel: DumpRecord;
}

/** `fallback` is the hotel of users who carry only `is_admin` and name none. */
export function dumpedJobsOf({ source, report }: Run, fallback: DumpRecord | undefined): DumpedJob[] {
  const staff: DumpedJob[] = [];
  const withRecord = new Set<DumpRecord | undefined>();
  const add = (record: DumpRecord, user: DumpRecord, hotel: DumpRecord | undefined, why: string): void => {
    if (hotel) staff.push({ record, user, hotel });
    else report.skip('staff', record, why);
  };
  const notInDump = (what: string, reference: unknown): string => `its ${what} ${shown(reference)} is not in the dump.`;

  for (const record of source.staff.records) {
    const { fields } = record;
    const user = source.user.find(fields.user);
    withRecord.add(user);
    if (user) add(record, user, source.hotel.find(fields.hotel), notInDump('hotel', fields.hotel));
    else
      report.skip(
        'staff',
        record,
        isGiven(fields.user) ? notInDump('user', fields.user) : 'it has no user, and so no login.',
      );
  }
  for (const user of source.user.records.filter((each) => !withRecord.has(each))) {
    const { hotel, is_admin } = user.fields;
    if (is_admin !== undefined && isGiven(hotel)) add(user, user, source.hotel.find(hotel), notInDump('hotel', hotel));
    else if (is_admin !== undefined && source.staff.records.length === 0)
      add(user, user, fallback, 'gets a login but no job, as it names no hotel. Name one with --hotel.');
    else report.warn(user, 'has no staff record, and so works in no hotel.');
  }
  return staff;
}

const adminFieldOf = ({ record, user }: DumpedJob): unknown => record.fields.is_admin ?? user.fields.is_admin;

export const isFlaggedAdmin = (job: DumpedJob): boolean => flagOf(adminFieldOf(job), false);

/** Undefined unless the flag is all that the dump says of someone's standing. */
export function adminFlagOf(job: DumpedJob): boolean | undefined {
  const { access_level, role } = job.record.fields;
  return adminFieldOf(job) === undefined || isGiven(access_level) || isGiven(role) ? undefined : isFlaggedAdmin(job);
}
