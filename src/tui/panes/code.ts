// The code around the next instruction: as C where there is some, and otherwise as instructions.
import type { CodeLine } from '../../common/debug-info.js';
import { covers, hex4 } from '../../common/hex.js';
import { sourceRows } from '../../debug/commands/source.js';
import type { Debugger } from '../../debug/debugger.js';
import { describeLine } from '../../debug/source-map.js';
import type { Pane } from '../view.js';

/** Narrower than this, an instruction that has source shows that in place of its bytes. */
const WIDE = 70;

export function codePane(debug: Debugger, rows: number, width: number): Pane {
  const { inspector, machine, focus } = debug;
  const line = inspector.lineAt(focus);
  const remark = machine.cpu.interruptPending ? ', interrupt next' : line ? ` ${describeLine(line)}` : '';
  return {
    title: `${debug.ended ? 'Ended' : 'Code'} at ${inspector.symbols.describe(focus)}${remark}`,
    ...(line?.isC && line.text !== '' && rows > 1 ? linesOfC(debug, line, rows) : instructions(debug, rows, width)),
  };
}

/** The last row is the next instruction, for those who step by instruction. */
function linesOfC(debug: Debugger, { file, line }: CodeLine, rows: number): Omit<Pane, 'title'> {
  const lastLine = debug.inspector.symbols.sourceMap.textOf(file).size;
  const first = Math.max(1, Math.min(line - Math.floor(rows / 3), lastLine - rows + 2));
  const source = sourceRows(debug, { file, line: first }, rows - 1);
  const lines = Array.from({ length: rows - 1 }, (_, row) => source[row] ?? '');
  return { lines: [...lines, `  ${debug.inspector.instruction(debug.focus)}`], current: line - first };
}

function instructions({ inspector, stops, focus }: Debugger, rows: number, width: number): Omit<Pane, 'title'> {
  // What lies before a program's first line is not code.
  const before = inspector
    .preceding(focus, Math.floor(rows / 3))
    .filter((address) => !inspector.lineAt(focus) || inspector.lineAt(address));
  const lines = [...before, ...inspector.following(focus, rows - before.length)].map((address) => {
    const hasBreakpoint = stops.some(({ trigger, range }) => trigger === 'execute' && covers(range, address));
    return `${address === focus ? '>' : ' '}${hasBreakpoint ? '*' : ' '}${describe(address)}`;
  });
  return { lines, current: before.length };

  function describe(address: number): string {
    const source = inspector.source(address);
    const name = inspector.symbols.nameOf(address);
    if (source && width < WIDE)
      return `${hex4(address)} ${inspector.decode(address).text.padEnd(13)} ${source.replace(/^.*?:(?=\d)/, '')}`;
    return source || !name ? inspector.annotated(address) : `${inspector.instruction(address).padEnd(30)} ${name}:`;
  }
}
