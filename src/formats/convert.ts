// One kind of content as another, where that makes sense.
import { UserError } from '../common/errors.js';
import { hex4, overlap } from '../common/hex.js';
import { flatten, ImageBuilder, rangeOf } from '../common/image.js';
import { BASIC_START, programIn } from './basic/memory.js';
import type { BasicProgram, Content, Program, Tape, TapeFile, TapeSpeed } from './content.js';
import { shortName, tapeName, tapeOf } from './tape/signal.js';

/** What loading a whole tape amounts to: one BASIC program, or machine code, and anything else that is on it. */
export function tapeContents({ files, damaged }: Tape): (Program | BasicProgram)[] {
  if (damaged.length > 0) {
    const others =
      files.length > 0
        ? `choose a good one with --name: ${files.map(({ name }) => shortName(name)).join(', ')}`
        : undefined;
    throw new UserError(damaged[0].error.reason, {}, others);
  }
  if (files.length === 0) throw new UserError('no XBUG or BASIC file was found in the recording');
  // People often saved twice for safety.
  const distinct = files.filter(
    (file, index) =>
      !files
        .slice(0, index)
        .some((earlier) => earlier.address === file.address && Buffer.compare(earlier.bytes, file.bytes) === 0),
  );
  for (const [index, file] of distinct.entries()) {
    const clash = distinct.slice(0, index).find((earlier) => overlap(rangeOf(earlier), rangeOf(file)));
    if (!clash) continue;
    const address = hex4(Math.max(clash.address, file.address));
    throw new UserError(
      `${shortName(clash.name)} and ${shortName(file.name)} on the tape both load at ${address}`,
      {},
      'choose one with --name',
    );
  }
  const image = new ImageBuilder();
  const code = distinct.filter((file) => !isBasic(file));
  for (const { address, bytes } of code) image.add(address, bytes, {});
  // BASIC saves one byte more than its program.
  const basic = distinct
    .filter(isBasic)
    .map(({ bytes }): BasicProgram => ({ kind: 'basic', bytes: bytes.subarray(0, -1) }));
  return code.length > 0 ? [...basic, { kind: 'program', segments: image.segments(), start: code[0].address }] : basic;
}

export function asProgram(content: Content): Program {
  switch (content.kind) {
    case 'program':
      return content;
    case 'basic':
      return { kind: 'program', segments: [{ address: BASIC_START, bytes: content.bytes }] };
    case 'dump':
      return { kind: 'program', segments: [{ address: 0, bytes: content.ram }], start: content.registers.pc };
    case 'tape': {
      const programs = tapeContents(content).map(asProgram);
      const segments = programs
        .flatMap((program) => program.segments)
        .sort((first, second) => first.address - second.address);
      return { kind: 'program', segments, start: programs[0].start };
    }
    case 'snapshot':
      throw new UserError('a snapshot is a whole machine', {}, 'run it with --save FILE@A-B to take memory from it');
  }
}

/** The BASIC program that the content is, or has at 0401. */
export function asBasic(content: Content): BasicProgram {
  const onTape = content.kind === 'tape' ? tapeContents(content).find(({ kind }) => kind === 'basic') : undefined;
  const { address, bytes } = flatten(asProgram(onTape ?? content).segments);
  return programIn(address > BASIC_START ? new Uint8Array() : bytes.subarray(BASIC_START - address));
}

/** Separate segments become separate files of the same name and a number, as XBUG saves one range at a time. */
export function asTape(content: Content, name: string, speed: TapeSpeed | undefined): Tape {
  if (content.kind === 'tape') {
    if (speed === undefined) return content;
    return { ...tapeOf(content.files.map((file) => ({ ...file, speed }))), damaged: content.damaged };
  }
  const chosen = speed ?? 'fast';
  if (content.kind === 'basic')
    return tapeOf([
      { name: tapeName(name, 'B'), speed: chosen, address: BASIC_START, bytes: Uint8Array.of(...content.bytes, 0) },
    ]);
  const { segments } = asProgram(content);
  const nameOf = (index: number): string =>
    segments.length === 1 ? name : `${name.slice(0, 6 - String(index + 1).length)}${index + 1}`;
  return tapeOf(segments.map((segment, index) => ({ ...segment, name: tapeName(nameOf(index), 'A'), speed: chosen })));
}

/** A file's name without its folder and its ending, which is the name that it gets on a tape. */
export function stemOf(file: string): string {
  return file.replace(/^.*[\\/]|\.[^.]*$/g, '');
}

function isBasic({ name, address, bytes }: TapeFile): boolean {
  return name.endsWith('.B') && address === BASIC_START && bytes.length > 2;
}
