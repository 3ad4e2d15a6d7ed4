// ld65 records where it put each line. After `.org` that is not where the line runs, which only the source and the
// labels can tell.
import type { CodeLine } from '../../common/debug-info.js';

const ORIGIN = /^\s*(?:@?\w+:\s*)?\.org\s+([^;]*)/i;
const RELOCATABLE = /^\s*\.reloc\b/i;
const INCLUDE = /^\s*\.include\s+"(?:[^"]*[\\/])?([^"]+)"/i;
const LABEL = /^\s*@?\w+\s*:(?!=)/;

export interface SourceFile {
  name: string;
  text: readonly string[];
  /** By line number. */
  code: ReadonlyMap<number, CodeLine[]>;
  /** The value of the name that a line defines, where it belongs to no segment. */
  fixedLabels: ReadonlyMap<number, number>;
}

/** Moves the lines of one module to where they run. Gives those whose place cannot be worked out. */
export function applyOrigins(
  main: SourceFile,
  files: readonly SourceFile[],
  lookUp: (name: string) => number | undefined,
): CodeLine[] {
  const unplaced: CodeLine[] = [];
  const visited = new Set<SourceFile>();
  let here: number | 'linked' | 'unknown' = 'linked';
  const walk = (file: SourceFile): void => {
    visited.add(file);
    for (const [index, text] of file.text.entries()) {
      const origin = ORIGIN.exec(text)?.[1].trim();
      if (origin !== undefined) here = numberIn(origin) ?? lookUp(origin) ?? 'unknown';
      else if (RELOCATABLE.test(text)) here = 'linked';
      else if (LABEL.test(text)) here = file.fixedLabels.get(index + 1) ?? here;
      const name = INCLUDE.exec(text)?.[1];
      const included = name && files.find((other) => other.name.split(/[\\/]/).at(-1) === name);
      if (included && !visited.has(included)) walk(included);
      for (const line of file.code.get(index + 1) ?? []) {
        if (here === 'unknown') unplaced.push(line);
        else if (here !== 'linked') [line.address, here] = [here, here + line.size];
      }
    }
  };
  walk(main);
  return unplaced;
}

function numberIn(text: string): number | undefined {
  return /^(?:\$[\da-f]+|\d+)$/i.test(text) ? Number(text.replace('$', '0x')) : undefined;
}
