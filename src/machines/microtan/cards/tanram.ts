// TANRAM: 39K at 2000-BBFF. With several cards, the paging register chooses one for reads and one for writes.
import type { CardType } from './card.js';

const TANRAM_START = 0x2000;
const TANRAM_END = 0xbc00;
const BYTES = TANRAM_END - TANRAM_START;

export const TANRAM: CardType = {
  name: 'tanram',
  isFitted: ({ model, ramPages }) => model === 'micron' && ramPages > 0,
  ramBytes: ({ ramPages }) => ramPages * BYTES,
  plugIn: ({ config, ramOffset }) => ({
    decode: (address, page) =>
      address >= TANRAM_START && address < TANRAM_END && page < config.ramPages
        ? ramOffset + page * BYTES + address - TANRAM_START
        : undefined,
  }),
};
