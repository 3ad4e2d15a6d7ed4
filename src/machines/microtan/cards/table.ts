import type { MachineConfig } from '../../machine.js';
import { MHZ_CHOICES } from '../clock.js';
import type { CardType } from './card.js';
import { COLOUR_VDU } from './colour-vdu.js';
import { HIRES } from './hires.js';
import { RTC } from './rtc.js';
import { SOUND } from './sound.js';
import { TANDOS } from './tandos.js';
import { TANEX } from './tanex/tanex.js';
import { TANRAM } from './tanram.js';

/**
 * Every card. Where two answer at one address, the later hides the earlier. Their RAM lies in a snapshot in this
 * order, so a new card goes at the end.
 */
export const CARD_TYPES: readonly CardType[] = [TANEX, TANRAM, HIRES, SOUND, TANDOS, COLOUR_VDU, RTC];

/** What `--card` takes. */
export const CARD_NAMES: readonly string[] = CARD_TYPES.filter(({ isFitted }) => !isFitted).map(({ name }) => name);

/**
 * These fields of a configuration, each present only if it makes a difference, so that equal machines compare equal.
 */
export function cardChoices(
  names: readonly string[],
  rtc?: string,
  mhz?: number,
): Pick<MachineConfig, 'cards' | 'rtc' | 'mhz'> {
  const cards = CARD_NAMES.filter((name) => names.includes(name));
  return {
    ...(cards.length > 0 && { cards }),
    ...(rtc !== undefined && { rtc }),
    ...(mhz !== undefined && mhz !== MHZ_CHOICES[0] && { mhz }),
  };
}
