export const ACTIVITY = ['pointerdown', 'pointermove', 'keydown', 'wheel'];
/** Long enough for the requests that one click sets off. */
const PRESENT_FOR_MS = 2_000;

/** Loading the page counts. */
let lastInputAt = Date.now();

for (const name of ACTIVITY) {
  window.addEventListener(name, () => (lastInputAt = Date.now()), { capture: true, passive: true });
}

/** Whether a request sent now is a person's doing, rather than a timer's. */
export function isSomeonePresent(): boolean {
  return Date.now() - lastInputAt < PRESENT_FOR_MS;
}
