import { loginKey } from '../../users/login-key.js';
import type { Cells } from './columns.js';
import { nameKey } from './reading/person-names.js';

/** Enough of a staff member to tell whether a row is about them. */
export interface RosterEntry {
  userId: number;
  firstName: string;
  lastName: string;
  employeeNumber: string | null;
  user: { username: string; email: string | null };
}

/** A spreadsheet turns 00101 into 101, and a data tool into 101.0. */
export const numberKey = (number: string): string => number.toLowerCase().replace(/^0+(?=\d)|\.0$/g, '');

function indexBy(
  entries: readonly RosterEntry[],
  keysOf: (entry: RosterEntry) => (string | null)[],
): Map<string, RosterEntry[]> {
  const index = new Map<string, RosterEntry[]>();
  for (const entry of entries) {
    for (const key of keysOf(entry)) {
      if (key && !index.get(key)?.push(entry)) index.set(key, [entry]);
    }
  }
  return index;
}

/** Everyone who works in the hotel, by what a file may call them. */
export class Roster {
  private readonly byLogin: Map<string, RosterEntry[]>;
  private readonly byNumber: Map<string, RosterEntry[]>;
  private readonly byName: Map<string, RosterEntry[]>;

  constructor(readonly entries: readonly RosterEntry[]) {
    this.byLogin = indexBy(entries, ({ user }) => [loginKey(user.username), user.email && loginKey(user.email)]);
    this.byNumber = indexBy(entries, ({ employeeNumber }) => [employeeNumber && numberKey(employeeNumber)]);
    this.byName = indexBy(entries, ({ firstName, lastName }) => [nameKey(firstName, lastName)]);
  }

  withLogin(name: string): RosterEntry | undefined {
    return name ? this.byLogin.get(loginKey(name))?.[0] : undefined;
  }

  /** Whoever has exactly this number, else the one whose number differs only by case or leading zeros. */
  withNumber(number: string): RosterEntry | undefined {
    const alike = this.byNumber.get(numberKey(number)) ?? [];
    return alike.length === 1 ? alike[0] : alike.find(({ employeeNumber }) => employeeNumber === number);
  }

  /** Those with the row's name whom no employee number tells apart from it. */
  namesakesOf({ first_name, last_name, employee_number }: Cells): RosterEntry[] {
    const named = this.byName.get(nameKey(first_name, last_name)) ?? [];
    return employee_number ? named.filter(({ employeeNumber }) => employeeNumber === null) : named;
  }

  /** Those whom a row names by username, email or number. */
  identifiedBy({ username, email, employee_number }: Cells): RosterEntry[] {
    return [this.withLogin(username), this.withLogin(email), this.withNumber(employee_number)].filter(
      (entry) => !!entry,
    );
  }
}
