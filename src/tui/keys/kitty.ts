// The kitty keyboard protocol reports keys and modifiers, and leaves it to us to say what a terminal would have sent.
import { CR, DEL, ESC } from '../../common/keys.js';

const MODIFIER = { SHIFT: 1, CTRL: 4, SUPER_HYPER_OR_META: 8 | 16 | 32 } as const;
const FIRST_SPECIAL_KEY = 57_344;
const FIRST_KEYPAD_KEY = 57_399;
const KEYPAD: readonly (number | string | undefined)[] = [
  ...Array.from('0123456789./*-+', (character) => character.charCodeAt(0)),
  CR,
  0x3d,
  0x2c,
  ...['left', 'right', 'up', 'down', 'pageup', 'pagedown', 'home', 'end', undefined, 'delete'],
];
/** The control codes that a VT220's keyboard gives for keys other than the letters. */
// biome-ignore format: a table
const WITH_CTRL: Readonly<Record<string, number>> = {
  ' ': 0x00, 2: 0x00, 3: ESC, 4: 0x1c, 5: 0x1d, 6: 0x1e, '~': 0x1e, 7: 0x1f, '/': 0x1f, '-': 0x1f, 8: DEL, '?': DEL,
};
/** For a terminal that does not say where a key is: the Russian layout's letters in the places of A to Z. */
const RUSSIAN_LETTERS = 'фисвуапршолдьтщзйкыегмцчня';

/**
 * A character's code, or a key's name. `keys` are the key, what it is with Shift, and what it is in the US layout.
 * `typed` is the text that it made, if any.
 */
export function kittyKey(
  [key, shifted, usKey]: readonly number[],
  modifiers: number,
  typed: number,
  isRelease: boolean,
): number | string | undefined {
  // Shortcuts with those modifiers are the desktop's. A release must get through, or a game's key would stay held.
  if (modifiers & MODIFIER.SUPER_HYPER_OR_META && !isRelease) return undefined;
  if (key >= FIRST_SPECIAL_KEY || !(key > 0)) return typed || KEYPAD[key - FIRST_KEYPAD_KEY];
  const withShift = modifiers & MODIFIER.SHIFT ? shifted || capitalOf(key) : key;
  if (!(modifiers & MODIFIER.CTRL) || typed) return typed || withShift;
  const latin = withShift <= DEL ? withShift : usKey || latinOf(key);
  if (latin === undefined) return undefined;
  return WITH_CTRL[String.fromCharCode(latin)] ?? (latin >= 0x40 && latin < DEL ? latin & 0x1f : latin);
}

function capitalOf(key: number): number {
  return key >= 0x61 && key <= 0x7a ? key - 0x20 : key;
}

function latinOf(key: number): number | undefined {
  const place = RUSSIAN_LETTERS.indexOf(String.fromCharCode(key));
  return place < 0 ? undefined : 0x61 + place;
}
