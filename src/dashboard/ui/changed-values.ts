/** The fields that were edited. Sending only these leaves alone what someone else changed meanwhile. */
export function changedValues<Values extends object>(form: {
  values: Values;
  getInitialValues: () => Values;
}): Partial<Values> {
  const initial = form.getInitialValues();
  return Object.fromEntries(
    Object.entries(form.values).filter(
      ([field, value]) => JSON.stringify(value) !== JSON.stringify(initial[field as keyof Values]),
    ),
  ) as Partial<Values>;
}

/** An emptied field clears its value; one that was not edited stays left out. */
export const emptyAsNull = <Text extends string>(text: Text | '' | undefined): Text | null | undefined =>
  text === '' ? null : text;
