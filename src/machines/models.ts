// The machines that can be chosen, and what a host needs to know to set each one up.
import { UserError } from '../common/errors.js';
import { type AddressRange, covers, describeRange } from '../common/hex.js';
import { rangeOf } from '../common/image.js';
import type { CpuName, Machine, MachineConfig, ModelName, PrintChannel, Rom } from './machine.js';
import { MCS80_RAM_START, Mcs80 } from './mcs80/mcs80.js';
import { CARD_TYPES } from './microtan/cards/table.js';
import { MONITOR_START, ROM_START } from './microtan/memory.js';
import { Microtan } from './microtan/microtan.js';

export type FirmwareName = 'tanbug2' | 'odt80';

export interface Model {
  build(roms: readonly Rom[], config: MachineConfig): Machine;
  /** What its display is called. */
  displayTitle: string;
  cpu: CpuName;
  /** Where ROMs can go, and the socket that must hold a monitor. */
  romSpace: AddressRange;
  monitorSocket: AddressRange;
  /** Where the CPU starts, and so which end of the ROM space an image with no address is put against. */
  startsFrom: 'top' | 'bottom';
  /** The built-in monitor in roms/, and the include file that names its routines. */
  firmware: FirmwareName;
  includeFile: string;
  printers: readonly PrintChannel[];
  /** Whether it has TANEX's devices and can take cards. */
  expanded: boolean;
}

const MICROTAN: Model = {
  build: (roms, config) => new Microtan(roms, config),
  displayTitle: 'Microtan 65',
  cpu: '6502',
  romSpace: { first: ROM_START, last: 0xffff },
  monitorSocket: { first: MONITOR_START, last: 0xffff },
  startsFrom: 'top',
  firmware: 'tanbug2',
  includeFile: 'microtan.inc',
  printers: ['printer', 'serial'],
  expanded: true,
};

export const MODELS: Readonly<Record<ModelName, Model>> = {
  micron: MICROTAN,
  tanex: MICROTAN,
  bare: { ...MICROTAN, romSpace: MICROTAN.monitorSocket, printers: [], expanded: false },
  mcs80: {
    build: (roms, config) => new Mcs80(roms, config),
    displayTitle: 'Teletype',
    cpu: '8080',
    romSpace: { first: 0, last: MCS80_RAM_START - 1 },
    monitorSocket: { first: 0, last: 0x1ff },
    startsFrom: 'bottom',
    firmware: 'odt80',
    includeFile: 'odt80.inc',
    printers: [],
    expanded: false,
  },
};

export const MOST_RAM_PAGES = 16;

/** Builds a machine, or says what about the configuration cannot exist. */
export function buildMachine(roms: readonly Rom[], config: MachineConfig): Machine {
  const { model } = config;
  const { romSpace, expanded, build } = MODELS[model];
  for (const rom of roms) {
    const range = rangeOf(rom);
    const fits = (socket?: AddressRange): boolean =>
      socket !== undefined && covers(socket, range.first) && covers(socket, range.last);
    const card = expanded ? CARD_TYPES.find(({ romSocket }) => fits(romSocket)) : undefined;
    if (fits(romSpace) || (card && config.cards?.includes(card.name))) continue;
    throw new UserError(
      `it would lie at ${describeRange(range)}, and ${model} has ROM sockets only at ${describeRange(romSpace)}`,
      { file: rom.name },
      card && `add --card ${card.name}`,
    );
  }
  const lacks: [wanted: boolean, what: string][] = [
    [config.ramPages !== 1 && model !== 'micron', 'TANRAM cards'],
    [!expanded && config.hires !== 'none', 'slots for hi-res cards'],
    [!expanded && (config.cards?.length ?? 0) > 0, 'slots for cards'],
    [model === 'mcs80' && config.mhz !== undefined, 'choice of clock'],
    [!expanded && config.invasionSound, 'sound'],
    [!expanded && (config.keyboard === 'serial' || config.serialTerminal), '6551 serial port'],
    [model === 'mcs80' && config.keyboard === 'keypad', 'keypad'],
  ];
  const lacking = lacks.find(([wanted]) => wanted)?.[1];
  if (lacking) throw new UserError(`the ${model} machine has no ${lacking}`, {}, 'use --machine micron');
  return build(roms, config);
}
