import type { Login } from '../installation/login.js';

/** Passwords are printed once and kept nowhere, so this goes to the terminal and never through the logger. */
export function printLogins(logins: Login[], noPassword = '(unchanged)'): void {
  const rows = [
    ['Username', 'Password', 'Hotel', 'Who'],
    ...logins.map((login) => [login.username, login.password ?? noPassword, login.hotelSlug ?? '-', login.description]),
  ];
  const widths = rows.reduce(
    (most, row) => most.map((width, column) => Math.max(width, row[column]?.length ?? 0)),
    [0, 0, 0, 0],
  );
  const lines = rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
  console.log(lines.join('\n'));
}
