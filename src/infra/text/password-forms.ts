/** No password of 256 characters is longer in any form. Normalising a long run of accents takes quadratic time. */
const LONGEST_FORM = 2048;

/** The form that is counted, compared and hashed: NFC, as in RFC 8265. */
export function composed(password: string): string {
  return password.length > LONGEST_FORM ? password : password.normalize('NFC');
}

/** The forms that a stored hash may have been made from, the composed one first. */
export function formsOf(password: string): string[] {
  if (password.length > LONGEST_FORM) return [password];
  return [...new Set([composed(password), password, password.normalize('NFD')])];
}
