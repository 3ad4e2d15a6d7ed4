import { expect, it } from 'vitest';
import { ACIA, Acia6551 } from '../../src/chips/acia6551.js';
import { NEVER } from '../../src/common/time.js';

function acia(control, command, wiring = {}) {
  const sent = [];
  const chip = new Acia6551({
    clockHz: 750_000,
    terminalConnected: true,
    clearToSend: true,
    sent: (byte) => sent.push(byte),
    ...wiring,
  });
  chip.write(ACIA.CONTROL, control, 0);
  chip.write(ACIA.COMMAND, command, 0);
  const status = (cycle) => chip.advance(cycle) ?? chip.read(ACIA.STATUS);
  return { chip, sent, status };
}

it.each([
  ['110 baud, 8 bits, 2 stop bits', 0x93, 0x0b, (11 * 750_000) / 109.92],
  ['300 baud, 7 bits and parity', 0x36, 0x2b, (10 * 750_000) / 300],
  ['9600 baud, 8 bits and parity, which allows one stop bit', 0x9e, 0x2b, (11 * 750_000) / 9600],
  ['50 baud, 5 bits, 1.5 stop bits', 0xf1, 0x0b, (7.5 * 750_000) / 50],
])('takes the true time for a character at %s', (_, control, command, cycles) => {
  const { chip } = acia(control, command);
  chip.receive(0x15, 0);
  expect(chip.nextEventAt / cycles).toBeCloseTo(1, 3);
});

it('holds one character while it sends another', () => {
  const { chip, sent, status } = acia(0x16, 0x0b);
  chip.write(ACIA.DATA, 0x41, 0);
  expect([status(1), status(2500)]).toEqual([0x00, 0x10]);
  chip.write(ACIA.DATA, 0x42, 2500);
  expect([status(27_499), [...sent]]).toEqual([0x00, []]);
  expect([status(27_500), [...sent]]).toEqual([0x10, [0x41]]);
  expect([status(52_500), sent]).toEqual([0x10, [0x41, 0x42]]);
});

it('interrupts on receiving, until the status is read, and keeps the first of two characters', () => {
  const { chip, status } = acia(0x36, 0x09);
  chip.receive(0xc1, 0);
  chip.receive(0x42, 0);
  expect([status(22_499), status(22_500), chip.irq]).toEqual([0x10, 0x98, false]);
  expect([status(45_000), chip.read(ACIA.DATA), status(45_001)]).toEqual([0x9c, 0x41, 0x10]);
});

it('interrupts when it can take a character, if asked to', () => {
  expect(acia(0x16, 0x07).status(2500)).toBe(0x90);
});

it('echoes, and hears nothing while it is disabled', () => {
  const [echoing, disabled] = [acia(0x16, 0x13), acia(0x16, 0x0a)];
  for (const { chip } of [echoing, disabled]) chip.receive(0x41, 0);
  expect([echoing.status(30_000), echoing.sent, disabled.status(30_000)]).toEqual([0x18, [0x41], 0x10]);
});

it('holds a character back while command bit 0 is clear', () => {
  const { chip, sent, status } = acia(0x16, 0x0a);
  chip.write(ACIA.DATA, 0x41, 0);
  expect([status(100_000), [...sent], chip.nextEventAt]).toEqual([0x00, [], NEVER]);
  chip.write(ACIA.COMMAND, 0x0b, 100_000);
  expect([status(130_000), sent]).toEqual([0x10, [0x41]]);
});

it('sends nothing without CTS, and shows DCD and DSR', () => {
  const { chip, sent, status } = acia(0x16, 0x0b, { clearToSend: false, terminalConnected: false });
  chip.write(ACIA.DATA, 0x41, 0);
  expect([status(100_000), sent]).toEqual([0x60, []]);
});

it('keeps parity and the baud rate through a programmed reset', () => {
  const { chip } = acia(0x93, 0xab);
  chip.write(ACIA.STATUS, 0, 0);
  expect([chip.read(ACIA.COMMAND), chip.read(ACIA.CONTROL)]).toEqual([0xa0, 0x93]);
});
