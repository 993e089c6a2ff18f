import { existsSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDatabase } from '../../support/postgres.js';
import { keyrack, scratchDir } from '../../support/server-process.js';
import { launch } from '../../support/server.js';

function directoryWith(content: string | Buffer): string {
  const directory = scratchDir();
  writeFileSync(join(directory, '.env'), content);
  return directory;
}

test('.env in the working directory is read, and the real environment wins', async () => {
  const directory = directoryWith('\uFEFFPORT=nonsense\r\n');
  const stderr = 'PORT must be a whole number from 1 to 65535. Correct line 1 of .env.\n';
  expect(await keyrack(['start'], {}, directory)).toEqual({ code: 1, stdout: '', stderr });
  const overridden = await keyrack(['start'], { PORT: '3001', KEYRACK_LOG_LEVEL: 'loud' }, directory);
  expect(overridden.stderr).toMatch(/^KEYRACK_LOG_LEVEL must be/);
});

test('a file as PowerShell saves it leads to the database that it names, and the command says so', async () => {
  const { url, name } = await createDatabase();
  const directory = directoryWith(Buffer.from(`\uFEFFPORT=4000\r\n  \r\nDATABASE_URL=${url}\r\n`, 'utf16le'));
  const { code, stderr } = await keyrack(['migrate'], {}, directory);
  expect({ code, hasDataDir: existsSync(join(directory, '.keyrack')) }).toEqual({ code: 0, hasDataDir: false });
  expect(stderr).toMatch(new RegExp(`^Database: .*${name}`));
  expect(stderr).not.toContain(new URL(url).password);
});

test('a misspelt DATABASE_URL stops the command before it makes an embedded database', async () => {
  const directory = directoryWith('PORT=4000\nDATABSE_URL=postgresql://keyrack@127.0.0.1/keyrack\n');
  const outcome = await keyrack(['migrate'], {}, directory);
  expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Line 2 of \.env/) });
  expect(existsSync(join(directory, '.keyrack'))).toBe(false);
});

test('data keys on a line that used to be skipped do not replace the generated ones', async () => {
  const env = { KEYRACK_DATA_DIR: scratchDir() };
  await (await launch(env)).stop();
  const directory = directoryWith('  \nKEYRACK_DATA_KEYS=a key that nothing was ever written under\n');
  const outcome = await keyrack(['admin', 'reset-password'], env, directory);
  // Under root it may be a link to a place outside the suite's scratch directory.
  rmSync(realpathSync(join(env.KEYRACK_DATA_DIR, 'postgres')), { recursive: true, maxRetries: 3 });
  expect(outcome).toMatchObject({ code: 1, stderr: expect.stringMatching(/written under the keys in .*secrets\.env/) });
});
