/** A fault that whoever runs Keyrack can mend. The command line prints its message alone, with no stack. */
export class OperatorError extends Error {}
