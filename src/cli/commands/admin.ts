import type { Command } from 'commander';
import { printLogins } from '../print-logins.js';
import { withApplication } from '../with-application.js';

export function addAdmin(program: Command): void {
  program
    .command('admin')
    .description('get back into an account from the machine itself')
    .command('reset-password')
    .description('give a user a new random password, and print it')
    .argument('[username]', 'whose password', 'admin')
    .action(resetPassword);
}

function resetPassword(username: string): Promise<void> {
  return withApplication(async (app) => {
    const { RescueService } = await import('../../installation/rescue.service.js');
    const login = await app.get(RescueService).resetPassword(username);
    console.log('The new password is shown only this once:\n');
    printLogins([login]);
  });
}
