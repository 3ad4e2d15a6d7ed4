import { builtInRoms } from '../../src/host/roms/built-in.js';
import { installedRoms } from '../../src/host/roms/store.js';
import { MODELS } from '../../src/machines/models.js';

const { monitor, basic, xbug } = builtInRoms(MODELS.micron);
const OURS = { 'built-in': monitor, 'built-in BASIC': basic, 'built-in XBUG': xbug };

export const BUILT_IN = monitor;

const FILES = {
  'TANBUG V2.3': ['tanbug23.rom'],
  'TANBUG V1': ['tanbug1.rom'],
  XBUG: ['xbug53.rom'],
  BASIC: ['basic-c000.rom', 'basic-d000.rom', 'basic-e000.rom'],
  Toolkit: ['toolkit.rom'],
  'XBUG for 1.5 MHz': ['xbug-1500khz.rom'],
  'TANBUG V3B': ['tanbug3b.rom'],
  TANDOS: ['tandos.rom'],
  'the character set': ['charset.rom'],
};
const installed = installedRoms();
const find = (file) => installed.find(({ known }) => known.file === file);

export const MISSING = Object.keys(FILES).filter((name) => !FILES[name].every(find));

/** The ROMs by name. If an original is not installed, the test is skipped and says so. */
export function roms(context, ...names) {
  const missing = names.filter((name) => MISSING.includes(name));
  context.skip(missing.length > 0, `needs ${missing.join(' and ')}: install with "microtan roms add"`);
  return names.flatMap((name) =>
    name in OURS
      ? OURS[name]
      : FILES[name].map(find).map(({ known, bytes }) => ({ name: known.title, address: known.address, bytes })),
  );
}

export const MONITORS = ['built-in', 'TANBUG V2.3'];
