const REMINDER_MS = 5000;

/** Says what is being done, and keeps saying so while it lasts. Progress goes to stderr, results to stdout. */
export async function withProgress<T>(doing: string, work: () => Promise<T>): Promise<T> {
  const began = Date.now();
  console.error(`${doing}...`);
  const reminder = setInterval(
    () => console.error(`${doing}... ${Math.round((Date.now() - began) / 1000)} s`),
    REMINDER_MS,
  );
  try {
    return await work();
  } finally {
    clearInterval(reminder);
  }
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function reportTable(table: string, rows: number): void {
  if (rows > 0) console.error(`  ${table}: ${counted(rows, 'row')}`);
}
