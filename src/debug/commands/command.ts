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

/** Wraps a command that prints nothing itself. The debugger reports where it stops. */
export function silently(action: () => void): () => undefined {
  return () => {
    action();
  };
}
