const REMINDER_MS = 2000;

/**
 * Says what is being done, and keeps saying so while it lasts, with whatever `work` last reported.
 * Progress goes to stderr, results to stdout.
 */
export async function withProgress<T>(
  doing: string,
  work: (report: (state: string) => void) => Promise<T>,
): Promise<T> {
  const began = Date.now();
  let latest: string | undefined;
  console.error(`${doing}...`);
  const reminder = setInterval(() => {
    console.error(`${doing}... ${latest ?? `${Math.round((Date.now() - began) / 1000)} s`}`);
  }, REMINDER_MS);
  try {
    return await work((state) => (latest = state));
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
