// The firmware in roms/.
import { BASIC_ROM } from '../formats/basic/memory.js';
import type { Rom } from '../machines/machine.js';
import type { FirmwareName, Model } from '../machines/models.js';
import { readBytes } from './files/read.js';
import { packagePath } from './paths.js';

export const XBUG_START = 0xf000;

const MONITOR_NAMES: Readonly<Record<FirmwareName, string>> = { tanbug2: 'built-in monitor', odt80: 'built-in ODT' };

export interface BuiltInRoms {
  monitor: Rom;
  basic?: Rom;
  xbug?: Rom;
}

/** Those that the model has sockets for. */
export function builtInRoms({ firmware, monitorSocket, expanded }: Model): BuiltInRoms {
  const monitor = read(firmware, MONITOR_NAMES[firmware], monitorSocket.first);
  return expanded ? { monitor, ...languageRoms() } : { monitor };
}

export function languageRoms(): { basic: Rom; xbug: Rom } {
  return { basic: read('basic', 'built-in BASIC', BASIC_ROM.first), xbug: read('xbug', 'built-in XBUG', XBUG_START) };
}

function read(stem: string, name: string, address: number): Rom {
  return { name, address, bytes: readBytes(packagePath('roms', `${stem}.bin`)), builtIn: true };
}
