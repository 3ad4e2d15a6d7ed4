// Choosing among a machine's displays.
import type { Display } from './display.js';
import type { Machine } from './machine.js';
import { TeletextDisplay } from './teletext-display.js';

export const DISPLAY_CHOICES = ['auto', 'normal', 'colour'] as const;

export type DisplayChoice = (typeof DISPLAY_CHOICES)[number];
export type AnyDisplay = Display | TeletextDisplay;

export function colourDisplayOf({ displays }: Machine): TeletextDisplay | undefined {
  return displays.find((display) => display instanceof TeletextDisplay);
}

/** `auto` is the one that the guest is using. */
export function chooseDisplay(machine: Machine, choice: DisplayChoice = 'auto'): AnyDisplay {
  const card = colourDisplayOf(machine);
  return card && (choice === 'auto' ? card.isInUse : choice === 'colour') ? card : machine.display;
}
