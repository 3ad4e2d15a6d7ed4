// Putting a file's content into a machine, as steps of a script. Everything is checked before any step is made.
import { locate, type Place, UserError } from '../common/errors.js';
import { hex4, overlap } from '../common/hex.js';
import { rangeOf } from '../common/image.js';
import { type Notice, warning } from '../common/notices.js';
import { BASIC_POINTERS, BASIC_ROM, BASIC_START, needsBasic } from '../formats/basic/memory.js';
import type { BasicProgram, Content, Dump, Program, Snapshot } from '../formats/content.js';
import { asProgram, tapeContents } from '../formats/convert.js';
import type { CpuName, Machine, Region } from '../machines/machine.js';
import { asMicrotan, checkDumpFits, resumeDump } from './dumps.js';
import { keySteps, type Step } from './script.js';
import type { Session } from './session.js';

/** A snapshot is not loaded into a machine: it makes one. */
export type Loadable = Exclude<Content, Snapshot>;

export interface FileToLoad {
  content: Loadable;
  file?: string;
  notices?: readonly Notice[];
}

export interface LoadPlan {
  steps: Step[];
  /** The files' own notices, and then those about loading them into this machine. */
  notices: Notice[];
}

interface Part {
  part: Program | BasicProgram | Dump;
  place: Place;
}

const REGION_WORDS: Readonly<Record<Region, string>> = {
  ram: 'RAM',
  repeat: 'no memory of its own',
  rom: 'ROM',
  io: 'I/O',
  none: 'no memory',
};
/** The return addresses of a monitor that is waiting for a key. */
const STACK_IN_USE = { first: 0x1fd, last: 0x1ff };

/** The steps that load each file in turn and then, if `start` is set, start the last. */
export function planLoading(session: Session, files: readonly FileToLoad[], start: boolean): LoadPlan {
  const parts = files.flatMap(({ content, file }) => {
    const place = { file };
    return locate(place, () => (content.kind === 'tape' ? tapeContents(content) : [content])).map(
      (part): Part => ({ part, place }),
    );
  });
  const stepsOf = ({ part, place }: Part): Step[] =>
    locate(place, () =>
      part.kind === 'program'
        ? [programStep(session, part, place.file)]
        : part.kind === 'basic'
          ? basicSteps(session, part)
          : [dumpStep(session, part)],
    );
  // Starting BASIC overwrites all of memory as it measures it, so machine code for it to call goes in afterwards.
  const basic = parts.filter(({ part }) => part.kind === 'basic');
  if (basic.length > 1) throw new UserError('only one BASIC program can be loaded', basic[1].place);
  const inOrder = [...basic, ...parts.filter((each) => !basic.includes(each))];
  const steps = inOrder.flatMap(stepsOf);
  const notices = [
    ...files.flatMap((file) => file.notices ?? []),
    ...loadingWarnings(inOrder, session.machine.cpuName),
  ];
  const last = parts.at(-1)?.part;
  if (!start || !last || last.kind === 'dump') return { steps, notices };
  const address = basic.length > 0 ? undefined : startOf(last);
  const command = address === undefined ? 'RUN\r' : session.machine.goCommand(address);
  return { steps: [...steps, ...keySteps(command)], notices };
}

/** A program on top of a dump is a patch. Any other overlap loses part of a file. */
export function loadingWarnings(parts: readonly Part[], cpu: CpuName): Notice[] {
  return parts.flatMap(({ part, place }, index) => {
    const ranges = asProgram(part).segments.map(rangeOf);
    const overwritten = parts
      .slice(0, index)
      .filter((earlier) => earlier.part.kind !== 'dump' || part.kind === 'dump')
      .find((earlier) =>
        asProgram(earlier.part).segments.some((one) => ranges.some((range) => overlap(range, rangeOf(one)))),
      );
    const hitsStack = part.kind === 'program' && cpu === '6502' && ranges.some((range) => overlap(range, STACK_IN_USE));
    return [
      ...(overwritten ? [warning(`it loads over part of ${overwritten.place.file}`, place)] : []),
      ...(hitsStack
        ? [warning("it loads over the monitor's stack, below 0200, which may crash the monitor", place)]
        : []),
    ];
  });
}

/** Where a program is started, if the content is one. */
export function startOf(content: Loadable): number | undefined {
  const program = content.kind === 'tape' ? tapeContents(content).at(-1) : content;
  return program?.kind === 'program' ? (program.start ?? program.segments[0].address) : undefined;
}

function hasBasic(machine: Machine): boolean {
  return (
    [BASIC_ROM.first, 0xd000, BASIC_ROM.last].every((address) => machine.regionAt(address) === 'rom') &&
    machine.config.model !== 'bare'
  );
}

export const HOW_TO_ADD_ROMS = 'install the original ROMs with "microtan roms add PATH"';

function programStep(session: Session, { segments, placeOf, assembly }: Program, source = ''): Step {
  const { machine } = session;
  if (assembly && assembly.cpu !== machine.cpuName)
    throw new UserError(
      `it is ${assembly.cpu} code, and this machine's CPU is the ${machine.cpuName}`,
      {},
      'choose another with --machine',
    );
  for (const { address, bytes } of segments) {
    const offset = bytes.findIndex((_, index) => machine.regionAt(address + index) !== 'ram');
    if (offset < 0) continue;
    const region = machine.regionAt(address + offset);
    const { file, line } = placeOf?.(address + offset) ?? {};
    const remedy = region === 'rom' ? 'to fit it as a ROM, use --rom' : undefined;
    throw new UserError(
      `it loads at ${hex4(address + offset)}, where the ${machine.config.model} machine has ${REGION_WORDS[region]}`,
      file === undefined ? { line } : { file, line },
      remedy,
    );
  }
  if (assembly) session.debugger.learnNames(assembly, source);
  return edit(session, () => {
    for (const { address, bytes } of segments)
      for (const [offset, byte] of bytes.entries()) machine.poke(address + offset, byte);
  });
}

function basicSteps(session: Session, { bytes }: BasicProgram): Step[] {
  const machine = asMicrotan(session.machine, 'BASIC');
  const end = BASIC_START + bytes.length;
  if (!hasBasic(machine)) throw new UserError('it is a BASIC program, and no BASIC is fitted', {}, HOW_TO_ADD_ROMS);
  if (machine.regionAt(end) !== 'ram')
    throw new UserError(`the program runs to ${hex4(end)}, past this machine's RAM`, {}, 'use --machine micron');
  if (!machine.canType(0x55)) throw new UserError('BASIC cannot be used from the keypad');
  // The 1K monitor has no BAS command.
  const isV1 =
    machine.roms.some(({ address, bytes: image }) => address === 0xfc00 && image.length === 0x400) &&
    !machine.roms.some(({ address }) => address === 0xf800);
  const load = edit(session, () => {
    for (const [offset, byte] of bytes.entries()) machine.poke(BASIC_START + offset, byte);
    for (const pointer of BASIC_POINTERS) {
      machine.poke(pointer, end & 0xff);
      machine.poke(pointer + 1, end >> 8);
    }
  });
  return [...keySteps(`${isV1 ? machine.goCommand(BASIC_ROM.coldStart) : 'BAS\r'}\r\r`), load];
}

function dumpStep(session: Session, dump: Dump): Step {
  checkDumpFits(dump, session.machine);
  if (needsBasic(dump) && !hasBasic(session.machine))
    throw new UserError('it was saved with BASIC running, and no BASIC is fitted', {}, HOW_TO_ADD_ROMS);
  return edit(session, () => resumeDump(dump, asMicrotan(session.machine, 'a .m65 file')));
}

function edit(session: Session, change: () => void): Step {
  return { kind: 'action', perform: () => session.edit(change) };
}
