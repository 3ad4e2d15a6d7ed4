import { UserError } from './errors.js';

/** Gives a user's error as a value, for where one bad file or disk must not hide the rest. */
export function attempt<T>(action: () => T): T | UserError {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}
