/** Two usernames or emails are the same identity if their keys are. */
export function loginKey(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}
