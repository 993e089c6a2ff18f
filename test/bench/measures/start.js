import { realpath, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { root } from '../../../scripts/lib/run.js';
import { interleaved } from '../load.js';

export async function measure(lab) {
  // An empty DATABASE_URL keeps one in the checkout's .env from applying.
  const env = { KEYRACK_DATA_DIR: join(lab.directory, 'start'), DATABASE_URL: '' };
  // The warm-up round is the first start, which creates the database.
  const { start } = await interleaved({
    async start() {
      const begun = performance.now();
      const server = await lab.serve(['start'], env, 'Keyrack is ready', 'npm', root);
      const seconds = (performance.now() - begun) / 1000;
      await server.stop();
      return { seconds };
    },
  });
  for (const path of [await realpath(join(env.KEYRACK_DATA_DIR, 'postgres')), env.KEYRACK_DATA_DIR])
    await rm(path, { recursive: true, force: true });
  return [
    {
      measure: 'A second `npm start`, until ready',
      result: `${start.seconds.toFixed(1)} s`,
      target: 'under 3 s',
      isMet: start.seconds < 3,
    },
  ];
}
