/** Made afresh for each answer, and free to be worded or drawn better. */
const PRESENTATION = /\.(summary|qr_code|(approve_)?refusal|refusals\.\w+)$/;

/** Where `now` lacks or contradicts the answer that `was`. Objects may gain fields, and lists may gain items. */
export function lostValues(was: any, now: any, at = ''): string[] {
  if (Array.isArray(was) && Array.isArray(now)) return lostItems(was, now, at);
  if (isObject(was) && isObject(now)) {
    return Object.keys(was).flatMap((key) => lostValues(was[key], now[key], `${at}.${key}`));
  }
  const isKept =
    was === now ||
    (PRESENTATION.test(at) && typeof was === 'string' && typeof now === 'string') ||
    (at === '.count' && now > was);
  return isKept ? [] : [`${at} was ${JSON.stringify(was)}, and is ${JSON.stringify(now) ?? 'gone'}`];
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

function lostItems(was: any[], now: any[], at: string): string[] {
  let next = 0;
  return was.flatMap((item, index) => {
    const place = `${at}[${index}]`;
    const found = now.findIndex((each, position) => position >= next && lostValues(item, each, place).length === 0);
    if (found >= 0) {
      next = found + 1;
      return [];
    }
    const changes = isObject(item) && 'id' in item ? now.filter((each) => each?.id === item.id) : [];
    const details = changes.flatMap((each) => lostValues(item, each, place));
    return details.length > 0 ? details : [`${place} is gone or out of order: ${JSON.stringify(item)}`];
  });
}
