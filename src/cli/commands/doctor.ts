import { type Command, InvalidArgumentError } from 'commander';
import type { Finding } from '../../infra/config/finding.js';
import { Cleanup } from '../cleanup.js';

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('check the settings, database, public URL, proxy and mail, and change nothing')
    .option('--mail-to <address>', 'also send a test mail', oneAddress)
    .action(({ mailTo }: { mailTo?: string }) => Cleanup.around(() => doctor(mailTo)));
}

function oneAddress(text: string): string {
  if (!/^[^\s<>@,]+@[^\s<>@,]+$/.test(text)) throw new InvalidArgumentError('Give one email address.');
  return text;
}

async function doctor(mailTo: string | undefined): Promise<void> {
  const { examine } = await import('../../installation/doctor/examine.js');
  const counts = { ok: 0, warning: 0, fault: 0 };
  for await (const finding of examine(mailTo)) {
    counts[finding.status]++;
    print(finding);
  }
  console.log(`\nFaults: ${counts.fault}. Warnings: ${counts.warning}.`);
  if (counts.fault > 0) process.exitCode = 1;
}

function print({ check, status, message, remedy }: Finding): void {
  // Part of a message may be another server's words, which must not steer the terminal.
  console.log(`${(status === 'fault' ? 'FAULT' : status).padEnd(9)}${check}: ${message.replace(/\p{Cc}+/gu, ' ')}`);
  if (remedy) console.log(`${''.padEnd(9)}Remedy: ${remedy}`);
}
