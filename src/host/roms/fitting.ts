// Building the machine that the options ask for, with the ROMs and cards that go with what was asked.
import { UserError } from '../../common/errors.js';
import { covers } from '../../common/hex.js';
import { rangeOf } from '../../common/image.js';
import { findKnownRoms, ROM_FILE } from '../../formats/known-roms.js';
import type { Machine, Rom } from '../../machines/machine.js';
import { cardChoices } from '../../machines/microtan/cards/table.js';
import { buildMachine, MODELS } from '../../machines/models.js';
import { HOW_TO_ADD_ROMS } from '../../run/messages.js';
import { clockStart } from '../local-time.js';
import type { Settings } from '../settings.js';
import { FAST_XBUG, XBUG_START } from './built-in.js';
import type { Notify, RomSockets } from './sockets.js';

export function fitMachine(settings: Settings, sockets: RomSockets, notify: Notify): Machine {
  const { config, basic, xbug, rtc, disks } = settings;
  const cards = [...(config.cards ?? [])];
  const { expanded } = MODELS[config.model];
  const hasDisks = disks.length > 0 && expanded;
  const forDisks = hasDisks && !sockets.isMonitorGiven && chooseTandos(settings, sockets, notify);
  const roms = sockets.fill({ ...config, basic, xbug, also: forDisks ? [ROM_FILE.V3B] : [] });
  const knownFiles = roms.flatMap(({ bytes }) => findKnownRoms(bytes)).map(({ known }) => known.file);

  if (knownFiles.includes(ROM_FILE.TANDOS) && expanded) cards.push('tandos');
  else if (hasDisks && sockets.isMonitorGiven && !roms.some(isOnCard))
    notify(`the disk card is fitted without its ROM, TANDOS; ${HOW_TO_ADD_ROMS}`);
  if (forDisks) {
    cards.push('colour-vdu');
  } else if (knownFiles.includes(ROM_FILE.V3B) && !cards.includes('colour-vdu')) {
    const fitsCard = expanded && !hasDisks;
    if (fitsCard) cards.push('colour-vdu');
    notify(
      fitsCard
        ? "TANBUG V3B prints to the colour card, so that is fitted. Ctrl-X makes it use the Microtan's own display"
        : `TANBUG V3B prints to the colour card, so the screen stays blank until Ctrl-X is typed${expanded ? '; or add --card colour-vdu' : ''}`,
    );
  }
  const machine = buildMachine(roms, { ...config, ...cardChoices(cards, rtc && clockStart(rtc), config.mhz) });
  const warning = tapeTimingWarning(machine);
  if (warning) notify(warning);
  return machine;
}

/** A program that is loaded may drive the disks itself, so it can do without TANDOS. */
function chooseTandos({ file, load }: Settings, sockets: RomSockets, notify: Notify): boolean {
  const missing = sockets.lacking([ROM_FILE.V3B, ROM_FILE.TANDOS]).map(({ title }) => title);
  if (missing.length === 0) {
    notify('TANDOS is fitted, with TANBUG V3B as the monitor and the colour card as its display');
    return true;
  }
  const reason = `TANDOS needs ${missing.length > 1 ? 'two original ROMs that are' : 'an original ROM that is'} missing: ${missing.join(' and ')}`;
  if (file === undefined && load.length === 0)
    throw new UserError(
      reason,
      {},
      `${HOW_TO_ADD_ROMS}. With no ROMs, "microtan disk list IMAGE" lists a disk, and "microtan IMAGE --name NAME" runs a file`,
    );
  notify(`${reason}, so the program must drive the disk card itself`);
  return false;
}

function isOnCard({ address }: Rom): boolean {
  return address < MODELS.micron.romSpace.first;
}

/** XBUG times the cassette's signal by counting cycles, so each is right for one clock. */
function tapeTimingWarning({ roms, config }: Machine): string | undefined {
  const xbug = roms.find((rom) => covers(rangeOf(rom), XBUG_START));
  const known = xbug && findKnownRoms(xbug.bytes).find((found) => found.known.address === XBUG_START)?.known;
  const isFast = known?.file === ROM_FILE.FAST_XBUG || xbug?.name === FAST_XBUG;
  if (!xbug || !(known || xbug.builtIn) || isFast === (config.mhz !== undefined)) return undefined;
  const name = known?.title ?? xbug.name;
  return isFast
    ? `${name}: it is timed for a 1.5 MHz CPU, so it writes tapes at half speed and cannot read standard ones; add --mhz 1.5`
    : `${name}: it is timed for the standard clock, so at 1.5 MHz it writes tapes at double speed and cannot read standard ones`;
}
