import type { Command } from 'commander';
import { printLogins } from '../print-logins.js';
import { withApplication } from '../with-application.js';

export function addAdmin(program: Command): void {
  program
    .command('admin')
    .description('get back into an account from the machine itself')
    .command('reset-password')
    .description('print a new random password for a user, and lift all else that keeps them out')
    .argument('[username]', 'whose password', 'admin')
    .option('--superuser', 'also make them a superuser')
    .action(resetPassword);
}

function resetPassword(username: string, options: { superuser?: boolean }): Promise<void> {
  return withApplication(async (app) => {
    const { RescueService } = await import('../../installation/rescue.service.js');
    const login = await app.get(RescueService).resetPassword(username, options);
    console.log('The new password is shown only this once:\n');
    printLogins([login]);
  });
}
