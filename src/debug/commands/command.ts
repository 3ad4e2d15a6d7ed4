import type { Debugger } from '../debugger.js';
import type { Arguments } from './arguments.js';

export interface Command {
  /** The full name, then the short ones. */
  names: readonly string[];
  arguments: string;
  help: string;
  /** Reads all its arguments, and returns what to do, so that a faulty line does nothing at all. */
  prepare(args: Arguments, debug: Debugger): () => string[] | undefined;
}

/** For a command that only acts, and whose news comes from the debugger itself. */
export function silently(action: () => void): () => undefined {
  return () => {
    action();
  };
}
