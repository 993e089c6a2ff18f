/**
 * The same text, as the one copy that V8 keeps of a property's name for as long as anything uses it.
 * That copy also lets go of any longer text that this one was cut from.
 */
export function intern(text: string): string {
  // With no prototype it is a plain table, and V8 makes no hidden class for the name.
  const table = Object.create(null) as Record<string, null>;
  table[text] = null;
  return Object.keys(table)[0] ?? text;
}

/** Interns, in place, every text in parsed JSON. */
export function internTexts(parsed: object): void {
  const fields = parsed as Record<string, unknown>;
  for (const name of Object.keys(fields)) {
    const value = fields[name];
    if (typeof value === 'string') fields[name] = intern(value);
    else if (typeof value === 'object' && value !== null) internTexts(value);
  }
}
