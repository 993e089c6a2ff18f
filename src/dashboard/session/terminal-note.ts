import { stored } from './stored';

/** The id of the terminal that this browser was enrolled as. Its secret is in a cookie. */
export const terminalNote = stored<number>('keyrack.terminal');
