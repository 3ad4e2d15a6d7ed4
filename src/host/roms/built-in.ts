// The firmware in roms/.
import { BASIC_ROM } from '../../formats/basic/memory.js';
import type { Rom } from '../../machines/machine.js';
import type { FirmwareName, Model } from '../../machines/models.js';
import { readBytes } from '../files/read.js';
import { packagePath } from '../paths.js';

export const XBUG_START = 0xf000;

export const FAST_XBUG = 'built-in XBUG for 1.5 MHz';

const MONITOR_NAMES: Readonly<Record<FirmwareName, string>> = { tanbug2: 'built-in monitor', odt80: 'built-in ODT' };

interface BuiltInRoms {
  monitor: Rom;
  basic?: Rom;
  xbug?: Rom;
}

/** Those that the model has sockets for. */
export function builtInRoms({ firmware, monitorSocket, expanded }: Model, mhz?: number): BuiltInRoms {
  const monitor = read(firmware, MONITOR_NAMES[firmware], monitorSocket.first);
  return expanded ? { monitor, ...languageRoms(mhz) } : { monitor };
}

export function languageRoms(mhz?: number): { basic: Rom; xbug: Rom } {
  const xbug =
    mhz === undefined ? read('xbug', 'built-in XBUG', XBUG_START) : read('xbug-1500khz', FAST_XBUG, XBUG_START);
  return { basic: read('basic', 'built-in BASIC', BASIC_ROM.first), xbug };
}

function read(stem: string, name: string, address: number): Rom {
  return { name, address, bytes: readBytes(packagePath('roms', `${stem}.bin`)), builtIn: true };
}
