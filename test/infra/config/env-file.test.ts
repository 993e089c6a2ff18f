import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyrack, scratchDir } from '../../support/server-process.js';

test('.env in the working directory is read, and the real environment wins', async () => {
  const directory = scratchDir();
  writeFileSync(join(directory, '.env'), '\uFEFFPORT=nonsense\r\nKEYRACK_LOG_LEVEL=loud\r\n');

  const fromFile = await keyrack(['start'], {}, directory);
  expect(fromFile).toEqual({ code: 1, stdout: '', stderr: 'PORT must be a whole number from 1 to 65535.\n' });
  expect((await keyrack(['start'], { PORT: '3001' }, directory)).stderr).toMatch(/^KEYRACK_LOG_LEVEL must be/);
});
