/** A line of source, and one stretch of the memory that it made. */
export interface CodeLine {
  file: string;
  line: number;
  text: string;
  address: number;
  size: number;
  /** A line of C is stepped as a whole. */
  isC: boolean;
}

/** What the debugger is told about a program that was built by other tools. */
export interface DebugInfo {
  labels: Map<string, number>;
  constants: Map<string, number>;
  lines: CodeLine[];
  /** The text of each source file that was found. */
  sources: Map<string, string[]>;
}
