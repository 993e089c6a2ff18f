import { OperatorError } from '../infra/config/operator-error.js';
import { ApiError } from '../infra/http/api-error.js';

/** Words an API refusal for the command line, saying where in the input it arose. */
export async function asOperator<T>(where: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ApiError ? new OperatorError(`${where}: ${error.message}`) : error;
  }
}
