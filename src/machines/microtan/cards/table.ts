import type { CardType } from './card.js';
import { HIRES } from './hires.js';
import { SOUND } from './sound.js';
import { TANEX } from './tanex/tanex.js';
import { TANRAM } from './tanram.js';

/**
 * Every card. Where two answer at one address, the later hides the earlier. Their RAM lies in a snapshot in this
 * order, so a new card goes at the end.
 */
export const CARD_TYPES: readonly CardType[] = [TANEX, TANRAM, HIRES, SOUND];
