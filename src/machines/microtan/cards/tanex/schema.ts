import { isPossibleTimer2, type Timer2 } from '../../../../chips/via6522/timer2.js';
import { NEVER } from '../../../../common/time.js';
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
  const countdown = { latch: word, timeoutAt: due, lastTimeoutAt: past, armed: flag };
  const via = object({
    a: port,
    b: port,
    timer1: object(countdown),
    timer1FlaggedAt: past,
    timer2: object({
      ...countdown,
      lowTimeoutAt: due,
      countsPulses: flag,
      switchAt: due.and(past).or(kit.z.literal(NEVER)),
    }).refine((timer) => isPossibleTimer2(timer as Timer2)),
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
