import { describe, expect, it } from 'vitest';
import { VIA, VIA_FLAG, Via6522 } from '../../src/chips/via6522/via.js';
import { NEVER } from '../../src/common/time.js';

/** A VIA that is driven by cycle number, with a record of each change in the pins that `probe` looks at. */
function bench(probe = () => 0) {
  const changes = [];
  let last;
  const via = new Via6522((cycle) => {
    if (probe(via) !== last) changes.push([cycle, probe(via)]);
    last = probe(via);
  });
  last = probe(via);
  const at = (cycle) => via.advance(cycle) ?? via;
  return {
    via,
    changes,
    at,
    read: (cycle, name) => at(cycle).read(VIA[name], cycle),
    write: (cycle, registers) => {
      for (const [name, value] of Object.entries(registers)) at(cycle).write(VIA[name], value, cycle);
    },
    flags: (cycle) => at(cycle).peek(VIA.IFR, cycle) & 0x7f,
  };
}

describe.each([
  ['timer 1', 'T1CL', 'T1CH', VIA_FLAG.T1, 'takes its latch', [10, 0]],
  ['timer 2', 'T2CL', 'T2CH', VIA_FLAG.T2, 'counts on', [0xfe, 0xff]],
])('%s as a one-shot', (_, low, high, flag, what, after) => {
  it(`reads N-3 four cycles after loading, and ${what} after FFFF`, () => {
    const { read, write } = bench();
    write(100, { [low]: 10, [high]: 0 });
    expect([104, 111, 112, 113].map((cycle) => read(cycle, low))).toEqual([7, 0, 0xff, after[0]]);
    expect(read(114, high)).toBe(after[1]);
  });

  it('flags in cycle N+2, says so beforehand, and only once', () => {
    const { via, read, write, flags } = bench();
    write(100, { IER: 0x80 | flag, [low]: 10, [high]: 0 });
    expect(via.nextEventAt).toBe(112);
    expect([flags(111), flags(112), via.irq]).toEqual([0, flag, true]);
    read(120, low);
    expect([flags(200_000), via.nextEventAt]).toEqual([0, NEVER]);
  });
});

describe('timer 1', () => {
  const pb7 = (via) => via.pins('b') >> 7;

  it('free-runs with a period of N+2, inverting PB7, and takes a new latch at the next reload', () => {
    const { write, at, changes } = bench(pb7);
    write(100, { ACR: 0xc0, T1CL: 10, T1CH: 0 });
    write(126, { T1LL: 20 });
    at(181);
    expect(changes).toEqual([
      [100, 0],
      [112, 1],
      [124, 0],
      [136, 1],
      [158, 0],
      [180, 1],
    ]);
  });

  it('shows FFFF for one cycle between periods, however long it was left alone', () => {
    const { read, write } = bench();
    write(0, { ACR: 0x40, T1CL: 10, T1CH: 0 });
    expect([-1, 0, 1, 2].map((offset) => read(12_000_000 + offset, 'T1CL'))).toEqual([0, 0xff, 10, 9]);
  });

  it('makes one low pulse on PB7 as a one-shot', () => {
    const { write, at, changes } = bench(pb7);
    write(100, { ACR: 0x80, T1CL: 10, T1CH: 0 });
    at(300_000);
    expect(changes).toEqual([
      [100, 0],
      [112, 1],
    ]);
  });

  it('has its flag cleared by a write to the high latch, but not by reading the latches', () => {
    const { read, write, flags } = bench();
    write(0, { T1CL: 1, T1CH: 0 });
    expect([read(10, 'T1LL'), read(10, 'T1LH'), flags(10)]).toEqual([1, 0, VIA_FLAG.T1]);
    write(11, { T1LH: 5 });
    expect(flags(11)).toBe(0);
  });
});

it('counts pulses on PB6 with timer 2', () => {
  const { via, read, write, flags } = bench();
  write(0, { ACR: 0x20, T2CL: 3, T2CH: 0 });
  const pulse = () => [0xbf, 0xff].map((levels) => via.setPins('b', levels));
  pulse();
  pulse();
  expect([read(100_000, 'T2CL'), flags(100_000)]).toEqual([1, 0]);
  pulse();
  expect(flags(100_001)).toBe(VIA_FLAG.T2);
});

describe('the ports', () => {
  it('read pins on A, but their own outputs on B', () => {
    const { via, read, write } = bench();
    write(0, { DDRA: 0x0f, ORA: 0x05, DDRB: 0x0f, ORB: 0x05 });
    via.setPins('a', 0x3e);
    via.setPins('b', 0x3e);
    expect([read(1, 'ORA'), read(1, 'ORB')]).toEqual([0x34, 0x35]);
  });

  it.each([
    ['a', 'ORA', 0x01],
    ['b', 'ORB', 0x02],
  ])('latch port %s at the active edge of C1, until it is read', (side, register, acr) => {
    const { via, read, write } = bench();
    write(0, { ACR: acr });
    via.setPins(side, 0x12);
    via.setC1(side, false, 1);
    via.setPins(side, 0x34);
    expect([read(2, register), read(3, register)]).toEqual([0x12, 0x34]);
  });

  it.each([
    [0x00, false, true],
    [0x02, false, false],
    [0x04, true, true],
    [0x06, true, false],
  ])('take CA2 as an input with PCR %i', (pcr, rising, clearedByPort) => {
    const { via, read, write, flags } = bench();
    write(0, { PCR: pcr });
    via.setC2('a', false);
    expect(flags(1)).toBe(rising ? 0 : VIA_FLAG.CA2);
    via.setC2('a', true);
    read(2, 'ORA_NO_HANDSHAKE');
    expect(flags(2)).toBe(VIA_FLAG.CA2);
    read(3, 'ORA');
    expect(flags(3)).toBe(clearedByPort ? 0 : VIA_FLAG.CA2);
  });

  it('shake hands on CA2 for a read, until CA1 answers', () => {
    const { via, read, write, changes } = bench((chip) => chip.c2('a'));
    write(0, { PCR: 0x08 });
    read(10, 'ORA');
    via.setC1('a', false, 50);
    expect(changes).toEqual([
      [10, false],
      [50, true],
    ]);
  });

  it('pulse CB2 for a write, and not for a read', () => {
    const { read, write, at, changes } = bench((chip) => chip.c2('b'));
    write(0, { PCR: 0xa0 });
    read(10, 'ORB');
    write(20, { ORB: 1 });
    at(30);
    expect(changes).toEqual([
      [20, false],
      [22, true],
    ]);
  });
});

describe('the shift register', () => {
  it.each([
    ['the system clock', 0x18, 1, 17],
    ['timer 2', 0x14, 5, 82],
  ])('shifts out from bit 7 under %s', (_, acr, halfPeriod, lastEdge) => {
    const { write, flags, changes } = bench((via) => `${Number(via.c1('b'))}${Number(via.c2('b'))}`);
    write(0, { ACR: acr, T2CL: 3, T2CH: 0x40, SR: 0b1011_0001 });
    expect([flags(lastEdge - 1), flags(lastEdge)]).toEqual([0, VIA_FLAG.SR]);
    expect(
      changes
        .filter(([, pins]) => pins[0] === '1')
        .map(([, pins]) => pins[1])
        .join(''),
    ).toBe('10110001');
    expect(changes[2][0] - changes[0][0]).toBe(2 * halfPeriod);
  });

  it('goes round for ever, with no flag, in mode 4', () => {
    const { write, read, flags } = bench();
    write(0, { T2CL: 0, ACR: 0x10, SR: 0x0f });
    expect([flags(1 + 32 * 100 + 16), read(1 + 32 * 100 + 16, 'SR')]).toEqual([0, 0xf0]);
  });

  it.each([0x04, 0x08])('shifts CB2 in with ACR %i', (acr) => {
    const { via, write, read, flags } = bench();
    via.setC2('b', false);
    write(0, { ACR: acr, T2CL: 2, T2CH: 0x40, SR: 0xff, IFR: 0x7f });
    expect([flags(200), read(200, 'SR')]).toEqual([VIA_FLAG.SR, 0]);
  });

  it('shifts in on the rising edges of an outside clock', () => {
    const { via, write, read, flags } = bench();
    write(0, { ACR: 0x0c, SR: 0 });
    for (const bit of '01101001') {
      via.setC1('b', false, 1);
      via.setC2('b', bit === '1');
      via.setC1('b', true, 1);
    }
    expect([flags(2) & VIA_FLAG.SR, read(2, 'SR')]).toEqual([VIA_FLAG.SR, 0x69]);
  });
});

it('sets and clears IER by bit 7, and keeps its latches through reset', () => {
  const { via, read, write } = bench();
  write(0, { IER: 0xff, T1LL: 0x34, DDRA: 0xff, PCR: 0xee });
  write(1, { IER: 0x0f });
  expect(read(2, 'IER')).toBe(0xf0);
  via.reset(3);
  expect(['IER', 'T1LL', 'DDRA', 'PCR'].map((name) => read(4, name))).toEqual([0x80, 0x34, 0, 0]);
});
