const isSoaking = process.env.CI === 'true' || process.env.TEST_SOAK === 'true';

/** How often to repeat something: `full` times in CI or with TEST_SOAK=true, and otherwise `quick` times. */
export const soak = ({ full, quick }: { full: number; quick: number }) => (isSoaking ? full : quick);

/** How often a race is run. */
export const RACE_ROUNDS = soak({ full: 20, quick: 4 });
