import { describeKey } from '../../common/keys.js';
import type { Controls } from '../../machines/machine.js';
import { KEYPAD_COLUMNS, KEYPAD_KEYS, PLAIN_CODES, SHIFTED_CODES } from '../../machines/microtan/keypad.js';
import { combine, type Rect, type Text, textView, titledBox, type View } from '../view.js';

const KEY_WIDTH = 8;

export const KEYPAD_SIZE: { width: number; height: number } = { width: KEYPAD_COLUMNS * KEY_WIDTH + 3, height: 8 };

/** Each key shows what it is alone and, if that is different, after SHIFT. */
export function keypadPane(room: Rect, { keysDown }: Controls): View {
  const { x, y } = room;
  const keys = [...KEYPAD_KEYS, 'RST'].map((name, key): Text => {
    const shifted = SHIFTED_CODES[key] === PLAIN_CODES[key] ? '' : describeKey(SHIFTED_CODES[key]).replace(/[<>]/g, '');
    return {
      x: x + 2 + (key % KEYPAD_COLUMNS) * KEY_WIDTH,
      y: y + 5 - Math.floor(key / KEYPAD_COLUMNS),
      width: KEY_WIDTH - 1,
      text: shifted ? `${name}/${shifted}` : name,
      style: keysDown & (1 << key) ? 'selected' : 'plain',
    };
  });
  const box = titledBox(room, 'Keypad: plain/shifted', {
    lines: ['', '', '', '', '', ' Just type. SHIFT: Tab  RST: F5'],
  });
  return combine(box, textView(keys));
}
