// The FD1793 and its card, driven by a program of our own.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble, Emulator, readContent, writeContent } from '../../src/index.js';
import { DRIVER, numberedImage, SCRIBE, sectorOf } from '../support/disks.js';
import { withProgram } from '../support/machines.js';

const [STATUS, TRACK, SECTOR, DATA, CONTROL] = [0, 1, 2, 3, 4];
const [READY, INDEX, TURN] = [0x60, 0x02, 150_000];

function withDisk(image = numberedImage(), { protect, ...options } = {}, more = '') {
  const emulator = withProgram(DRIVER + more, { cards: ['tandos'], ...options }).insertDisk(0, image, { protect });
  const set = (x, a) => emulator.call('store', { x, a });
  const transfer = (routine) => (a) => {
    const { a: status, cycles } = emulator.call(routine, { a });
    const [low, high] = emulator.read('count', 2);
    return { status, cycles, bytes: emulator.read('buffer', low + 256 * high) };
  };
  set(CONTROL, READY);
  const command = (a) => emulator.call('command', { a }).a & ~INDEX;
  return {
    emulator,
    set,
    get: (register) => emulator.read(0xbf90 + register)[0],
    command,
    seek: (track) => set(DATA, track) && command(0x18),
    read: transfer('read'),
    write: (a, bytes) => emulator.write('buffer', bytes) && transfer('write')(a),
    idle: (cycles) => emulator.machine.skip(cycles),
  };
}

describe('moving the head', () => {
  it('seeks, steps and restores, with and without updating the track register', () => {
    const { seek, command, get, read } = withDisk();
    const place = () => [get(TRACK), read(0xc0).bytes[0]];
    expect([seek(7), place()]).toEqual([0x20, [7, 7]]);
    expect([command(0x58), place(), command(0x38), place()]).toEqual([0x20, [8, 8], 0x20, [9, 9]]);
    expect([command(0x68), place(), command(0x38), place()]).toEqual([0x20, [9, 8], 0x20, [8, 7]]);
    expect([command(0x00), place()]).toEqual([0x04, [0, 0]]);
  });

  it.each([
    [0, 6],
    [1, 12],
    [2, 20],
    [3, 30],
  ])('takes step rate %i as %i ms', (rate, ms) => {
    const { emulator, set } = withDisk();
    set(DATA, 10);
    expect(emulator.call('command', { a: 0x10 | rate }).cycles / 7500).toBeCloseTo(ms, 1);
  });

  it('verifies the track, and reports a seek error where the register is wrong', () => {
    const { set, command } = withDisk();
    expect(set(DATA, 3) && command(0x1c)).toBe(0x20);
    expect(set(TRACK, 9) && command(0x5c)).toBe(0x30);
  });

  it('gives each drive a head, which its two sides share', () => {
    const { emulator, set, seek, read } = withDisk();
    emulator.insertDisk(1, numberedImage()).insertDisk(2, numberedImage());
    seek(5);
    expect([0x10, 0x04].map((unit) => set(CONTROL, READY | unit) && read(0xc0).bytes.slice(0, 2))).toEqual([
      [5, 1],
      [0, 0],
    ]);
  });

  it('unloads the head after fifteen idle turns', () => {
    const { seek, get, idle } = withDisk();
    seek(1);
    expect([14, 2].map((turns) => idle(turns * TURN) ?? get(CONTROL) & 0x40)).toEqual([0x40, 0]);
  });
});

describe('sectors', () => {
  it.each([0.75, 1.5])('are read and written at %f MHz', (mhz) => {
    const { emulator, set, seek, read, write } = withDisk(undefined, { mhz });
    const bytes = Array.from({ length: 256 }, (_, index) => 255 - index);
    seek(3);
    set(SECTOR, 4);
    expect(read(0x80)).toMatchObject({ status: 0, bytes: sectorOf(numberedImage(), 3, 4) });
    expect(write(0xa0, bytes).status).toBe(0);
    const again = read(0x80);
    expect([again.bytes, Math.round(again.cycles / mhz / 10_000)]).toEqual([bytes, 20]);
    const expected = numberedImage();
    expected.set(bytes, 33 * 256);
    expect(Buffer.compare(emulator.diskImage(0), expected)).toBe(0);
  });

  it('run on to the end of the track, which is "not found" after five index pulses', () => {
    const { set, get, read, write, emulator } = withDisk();
    set(SECTOR, 9);
    const { status, bytes, cycles } = read(0x90);
    expect([status, bytes.length, get(SECTOR), Math.round(cycles / TURN)]).toEqual([0x10, 512, 11, 5]);
    set(SECTOR, 9);
    write(0xb0, new Array(512).fill(7));
    expect([9, 10].map((sector) => sectorOf(emulator.diskImage(0), 0, sector)[9])).toEqual([7, 7]);
  });

  it('keep a deleted mark, and compare the side only if asked', () => {
    const { read, write } = withDisk();
    write(0xa1, [1]);
    expect([0x80, 0x82, 0x8a, 0x88].map((command) => read(command).status)).toEqual([0x20, 0x20, 0x10, 0x20]);
  });

  it('are not written on a protected disk, or if the first byte is late', () => {
    const locked = withDisk(undefined, { protect: true });
    expect([locked.write(0xa0, [1]).status, locked.write(0xf0, [1]).status, locked.command(0)]).toEqual([
      0x40, 0x40, 0x44,
    ]);
    const late = withDisk();
    expect([late.command(0x80), late.command(0xa0)]).toEqual([0x04, 0x04]);
    for (const { emulator } of [locked, late]) expect(Buffer.compare(emulator.diskImage(0), numberedImage())).toBe(0);
  });

  it('wait for HLT', () => {
    const { emulator, set, get, idle } = withDisk();
    set(CONTROL, 0x20);
    set(STATUS, 0x80);
    idle(10 * TURN);
    expect([get(STATUS), get(CONTROL)]).toEqual([0x01, 0x60]);
    set(CONTROL, READY);
    expect(emulator.call('finish').a).toBe(0x06);
  });
});

describe('whole tracks', () => {
  const fill = (count, byte) => new Array(count).fill(byte);
  const sector = (number) => [
    ...fill(12, 0xff),
    ...fill(6, 0),
    0xfe,
    0,
    0,
    number,
    1,
    0xf7,
    ...fill(11, 0xff),
    ...fill(6, 0),
    0xfb,
    ...fill(256, number),
    0xf7,
  ];
  const ORDER = [1, 4, 7, 2, 5, 8, 3, 6, 9];

  it('are formatted in one turn, with their data and their order', () => {
    const { emulator, read, write, get } = withDisk(new Uint8Array(0));
    expect(read(0xc0).status).toBe(0x10);
    const { status, bytes } = write(0xf0, [...ORDER.flatMap(sector), ...fill(600, 0xff)]);
    expect([status, bytes.length]).toEqual([0, 3125 - 18]);
    expect(ORDER.map(() => read(0xc0).bytes[2])).toEqual(ORDER);
    expect([get(SECTOR), emulator.diskImage(0).length, sectorOf(emulator.diskImage(0), 0, 7)]).toEqual([
      0,
      9 * 256,
      fill(256, 7),
    ]);
  });

  it('are read with their marks and CRCs', () => {
    const { status, bytes } = withDisk().read(0xe0);
    const id = bytes.indexOf(0xfe);
    // CRC-16/CCITT of FE 00 00 01 01.
    expect([status, bytes.length, bytes.slice(id, id + 7)]).toEqual([0, 3125, [0xfe, 0, 0, 1, 1, 0xc2, 0xe2]]);
  });
});

describe('interrupts', () => {
  it('stop a command on an empty drive, quietly or at once', () => {
    const { emulator, set, get, idle } = withDisk();
    emulator.insertDisk(0);
    set(STATUS, 0x80);
    idle(20 * TURN);
    const state = () => [get(STATUS) & 1, get(CONTROL) & 1];
    expect([state(), set(STATUS, 0xd0) && state(), set(STATUS, 0xd8) && state()]).toEqual([
      [1, 0],
      [0, 0],
      [0, 1],
    ]);
  });

  it('come at each index pulse if asked', () => {
    const { emulator } = withDisk(undefined, {}, 'twice: jsr command\njmp finish');
    emulator.call('twice', { a: 0xd4 });
    expect([Math.floor(emulator.session.cycles / TURN), emulator.session.cycles % TURN < 50]).toEqual([2, true]);
  });

  it('pull IRQ as a level, once the latch allows it', () => {
    const { emulator, set, idle } = withDisk();
    const irq = () => emulator.machine.cpu.lines.state.irqLow;
    set(STATUS, 0x00);
    idle(1000);
    expect(irq()).toBe(false);
    emulator.machine.io.write(0xbf94, READY | 1);
    expect(irq()).toBe(true);
    emulator.machine.io.read(0xbf90);
    expect(irq()).toBe(false);
  });
});

it('hides TANRAM from A800 on every page, and has its ROM in the order of the chip', () => {
  const bytes = Uint8Array.from({ length: 4096 }, (_, at) => at >> 8);
  const roms = [...new Emulator().machine.roms, { name: 'ours', address: 0xa800, bytes }];
  const emulator = withProgram('page: sta $FFFF\nrts', { cards: ['tandos'], ramPages: 2, roms }).write(0xb800, [9]);
  emulator.call('page', { a: 0x11 });
  expect([0xa800, 0xb000, 0xb7ff, 0xb800, 0xbf95].map((at) => emulator.read(at)[0])).toEqual([8, 0, 7, 9, 0xff]);
});

it('is unchanged by a snapshot or a step back in the middle of a write', () => {
  const writing = () => {
    const emulator = new Emulator({ cards: ['tandos'] }).insertDisk(0, numberedImage(2)).load(assemble(SCRIBE));
    emulator.type(`G400<CR>`);
    emulator.session.input({ kind: 'key', code: 0x41 });
    return emulator;
  };
  const plain = writing();
  const start = plain.session.cycles;
  let writeEnd;
  plain.session.listen({ diskWritten: () => (writeEnd = plain.session.cycles) });
  const stateAtEnd = ({ session }) => {
    session.debugger.resume();
    while (session.cycles < start + 2 * TURN) session.debugger.run(start + 2 * TURN);
    return Buffer.from(
      writeContent({ kind: 'snapshot', config: {}, roms: [], state: session.machine.save() }, 'a.snap'),
    ).toString();
  };
  const expected = stateAtEnd(plain);
  expect(sectorOf(plain.diskImage(0), 0, 2)).toEqual(new Array(256).fill(0x41));
  fc.assert(
    fc.property(fc.integer({ min: -14_000, max: 2000 }), fc.integer({ min: 1, max: 3000 }), (offset, steps) => {
      const emulator = writing();
      emulator.session.runTo(writeEnd + offset);
      const resumed = new Emulator({ snapshot: readContent(writeContent(emulator.snapshot(), 'a.snap')).content });
      emulator.debug(`back ${steps}`);
      const isWritten = emulator.session.cycles >= writeEnd;
      expect(new Set(sectorOf(emulator.diskImage(0), 0, 2).slice(1))).toEqual(new Set([isWritten ? 0x41 : 1]));
      expect([stateAtEnd(resumed), stateAtEnd(emulator)]).toEqual([expected, expected]);
    }),
    { seed: 1793, numRuns: 25 },
  );
});
