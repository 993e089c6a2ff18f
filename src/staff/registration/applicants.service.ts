import { Injectable } from '@nestjs/common';
import { AccessLocks } from '../../access/access-locks.js';
import type { Person } from '../../access/facts/facts.js';
import type { Applicant } from '../../access/rules/joining.js';
import { found } from '../../infra/http/api-error.js';
import { UserTies } from '../../users/user-ties.js';

/** Someone whom an admin added has a name only on their staff profile. */
function named(person: Person): Person {
  const [job] = person.jobs;
  return job && !person.firstName && !person.lastName
    ? { ...person, firstName: job.firstName, lastName: job.lastName }
    : person;
}

/** Reads, from every hotel, what decides whether someone may join one. */
@Injectable()
export class ApplicantsService {
  constructor(
    private readonly locks: AccessLocks,
    private readonly ties: UserTies,
  ) {}

  /** By user id. */
  async read(userIds: number[]): Promise<Map<number, Applicant>> {
    const people = await this.ties.people(userIds);
    const jobs = await this.ties.employments(userIds);
    const employersOf = (id: number): number[] =>
      jobs.filter(({ userId }) => userId === id).map(({ hotelId }) => hotelId);
    return new Map([...people].map(([id, person]) => [id, { person: named(person), employerIds: employersOf(id) }]));
  }

  /** Nobody sets their password or email until the transaction ends. */
  async lock(userId: number): Promise<Applicant> {
    await this.locks.lockUser(userId);
    return found((await this.read([userId])).get(userId), 'user');
  }
}
