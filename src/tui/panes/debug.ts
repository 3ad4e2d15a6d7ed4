// The debugger's view of the machine, beside the display.
import { hex4 } from '../../common/hex.js';
import type { Debugger } from '../../debug/debugger.js';
import type { Pane, Rect, Text, View } from '../view.js';
import type { Changes } from './changes.js';
import { codePane } from './code.js';

/** What the panes need beside an unscaled display in 80 columns. */
export const DEBUG_WIDTH = 46;
/** With room for two columns, the code has one to itself. */
const TWO_COLUMNS = 110;
/** In one column of fewer rows than this, the devices are left to their command. */
const ROWS_FOR_DEVICES = 32;
/** An address and a space. */
const BYTES_COLUMN = 5;

export function debugPanes(room: Rect, debug: Debugger, changes: Changes): View {
  const area = { ...room, x: room.x + 1, width: room.width - 1 };
  const devices = { title: 'Devices', lines: debug.machine.describeDevices() };
  changes.update();
  if (area.width >= TWO_COLUMNS) {
    const left = { ...area, width: area.width - DEBUG_WIDTH - 1 };
    const right = { ...area, x: area.x + left.width + 1, width: DEBUG_WIDTH };
    const registers = registersPane(debug, changes, right.width);
    const memoryRows = area.height - rowsOf([registers, devices]) - 1;
    return {
      boxes: [],
      texts: [
        ...stack(left, [codePane(debug, area.height - 1, left.width)]),
        ...stack(right, [registers, memoryPane(debug, changes, memoryRows, right.width), devices]),
      ],
    };
  }
  const registers = registersPane(debug, changes, area.width);
  const memory = memoryPane(debug, changes, Math.max(2, Math.floor(area.height / 8)), area.width);
  const below = area.height < ROWS_FOR_DEVICES ? [memory] : [memory, devices];
  const codeRows = Math.max(1, area.height - rowsOf([registers, ...below]) - 1);
  return { boxes: [], texts: stack(area, [registers, codePane(debug, codeRows, area.width), ...below]) };
}

function rowsOf(panes: readonly Pane[]): number {
  return panes.reduce((sum, { lines }) => sum + 1 + lines.length, 0);
}

function stack({ x, y: top, width, height }: Rect, panes: readonly Pane[]): Text[] {
  const texts = panes.flatMap(({ title, lines, current, changed = [] }, index): Text[] => {
    const y = top + rowsOf(panes.slice(0, index)) + 1;
    return [
      { x, y: y - 1, width, text: title, style: 'heading' },
      ...lines.map((text, row): Text => ({ x, y: y + row, width, text, style: row === current ? 'inverse' : 'plain' })),
      ...changed.map(({ row, column, length }): Text => {
        const text = lines[row].slice(column, column + length);
        return { x: x + column, y: y + row, width: width - column, text, style: 'changed' };
      }),
    ];
  });
  return texts.filter(({ y }) => y < top + height);
}

function registersPane({ inspector, machine, timeline }: Debugger, changes: Changes, width: number): Pane {
  const { pc, cycles } = machine.cpu;
  const flags = inspector.flags();
  const oneLine = `PC=${hex4(pc)} ${inspector.registers()} ${flags}`;
  const lines = oneLine.length <= width ? [oneLine] : [`PC=${hex4(pc)} ${flags}`, inspector.registers()];
  // PC changes in every step, so that says nothing.
  const registers = lines.flatMap((line, row) =>
    [...line.matchAll(/(\w+)=\w+/g)]
      .filter(([, name]) => name !== 'PC' && changes.inRegister(name.toLowerCase()) !== 0)
      .map(({ 0: text, index: column }) => ({ row, column, length: text.length })),
  );
  const changedFlags = changes.inRegister(inspector.instructions.flags.register);
  const flagMarks = [...flags].flatMap((_, bit) =>
    changedFlags & (0x80 >> bit) ? [{ row: 0, column: lines[0].length - flags.length + bit, length: 1 }] : [],
  );
  return {
    title: `Registers at cycle ${cycles}${timeline.inPast ? ' (in the past)' : ''}`,
    lines: [...lines, `Stack ${inspector.stack(Math.floor((width - 10) / 3))}`],
    changed: [...registers, ...flagMarks],
  };
}

/** It follows the program's writes until `mem` has put it somewhere. */
function memoryPane(debug: Debugger, changes: Changes, rows: number, width: number): Pane {
  const perRow = width >= 70 ? 16 : 8;
  const followed = debug.isMemoryChosen ? undefined : changes.latestAddress;
  const first = followed === undefined ? debug.memoryAt : followed - (followed % perRow);
  const starts = Array.from({ length: Math.max(0, rows) }, (_, row) => (first + row * perRow) & 0xffff);
  const offsets = [...Array(perRow).keys()];
  return {
    title: followed === undefined ? 'Memory' : `Memory, last changed at ${debug.inspector.symbols.describe(followed)}`,
    lines: starts.map((start) => debug.inspector.memoryRow(start, perRow)),
    changed: starts.flatMap((start, row) =>
      offsets
        .filter((offset) => changes.inMemory((start + offset) & 0xffff))
        .map((offset) => ({ row, column: BYTES_COLUMN + 3 * offset, length: 2 })),
    ),
  };
}
