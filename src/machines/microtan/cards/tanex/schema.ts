import type { MachineConfig } from '../../../machine.js';
import type { Schema, SchemaKit } from '../../../state-schema.js';

export function tanexSchema(kit: SchemaKit, { printers }: MachineConfig): Record<string, Schema> {
  const { whole, flag, byte, word, count, past, due } = kit;
  const { strictObject: object, array } = kit.z;
  const port = object({
    output: byte,
    direction: byte,
    input: byte,
    latched: byte,
    c1: flag,
    c2Input: flag,
    c2Handshake: flag,
    pulseEndsAt: due,
  });
  const timer = object({ latch: word, timeoutAt: due, lastTimeoutAt: past, armed: flag });
  const via = object({
    a: port,
    b: port,
    timer1: timer,
    timer2: timer,
    pulseCount: word,
    pb7: flag,
    shifter: object({ value: byte, bitsLeft: whole(0, 8), clock: flag, data: flag, nextEdgeAt: due }),
    acr: byte,
    pcr: byte,
    ifr: byte,
    ier: byte,
  });
  return {
    via1: via,
    via2: via,
    acia: object({
      command: byte,
      control: byte,
      flags: byte,
      received: byte,
      incoming: array(count),
      arrivesAt: due,
      waiting: whole(-1, 0xff),
      sending: whole(-1, 0xff),
      transmitterAt: due,
    }),
    cassette: object({ position: count, nextEdgeAt: due, listenedAt: past, outputLevel: flag }),
    ...(printers && { printer: object({ strobe: flag, busyUntil: due, ackUntil: due }) }),
  };
}
