// What stands beside the display: the keypad, the drives and the printers' paper.

import { basename } from 'node:path';
import { describeKey } from '../../common/keys.js';
import type { Controls, PrintChannel } from '../../machines/machine.js';
import { KEYPAD_COLUMNS, KEYPAD_KEYS, PLAIN_CODES, SHIFTED_CODES } from '../../machines/microtan/keypad.js';
import type { App } from '../app-state.js';
import { combine, type Rect, type Text, titledBox, type View, wrap } from '../view.js';

const PAPER_TITLES: Readonly<Record<PrintChannel, string>> = { printer: 'Parallel printer', serial: 'Serial port' };
const KEY_WIDTH = 8;
const KEYPAD_HEIGHT = 8;
const NARROWEST = 20;

export function sidePanes(room: Rect, app: App): View {
  const { papers } = app;
  const { controls } = app.session.machine;
  if (room.width < NARROWEST) return combine();
  const keypad =
    controls?.keyboard === 'keypad' && room.width > KEYPAD_COLUMNS * KEY_WIDTH + 2 && room.height >= KEYPAD_HEIGHT
      ? keypadPane(room, controls)
      : undefined;
  const drives = driveLines(app);
  const drivesAt = {
    ...room,
    y: room.y + (keypad ? KEYPAD_HEIGHT : 0),
    height: drives.length > 0 ? drives.length + 2 : 0,
  };
  const top = drivesAt.y + drivesAt.height;
  const used = [...papers].filter(([, paper]) => paper.lines.length > 0);
  const height = Math.floor((room.y + room.height - top) / used.length);
  const panes = used.flatMap(([channel, { lines }], index) => {
    const shown = lines.slice(-height).flatMap((line) => wrap(line, room.width - 2));
    return height < 3
      ? []
      : titledBox({ ...room, y: top + index * height, height }, PAPER_TITLES[channel], shown.slice(2 - height));
  });
  return combine(
    ...(keypad ? [keypad] : []),
    ...(drives.length > 0 ? [titledBox(drivesAt, 'Disks', drives)] : []),
    ...panes,
  );
}

function driveLines({ session, lights }: App): string[] {
  return session.machine.drives.flatMap(({ disk }, unit) => {
    const light = lights.lit?.unit === unit ? '*' : ' ';
    const name = disk ? `${basename(disk.label.file)}${disk.isProtected ? ' (protected)' : ''}` : 'empty';
    return disk || unit === 0 || light !== ' ' ? [`${light}${unit} ${name}`] : [];
  });
}

/** Each key shows what it is alone and, if that is different, after SHIFT. */
function keypadPane({ x, y }: Rect, { keysDown }: Controls): View {
  const keys = [...KEYPAD_KEYS, 'RST'].map((name, key): Text => {
    const shifted = SHIFTED_CODES[key] === PLAIN_CODES[key] ? '' : describeKey(SHIFTED_CODES[key]).replace(/[<>]/g, '');
    return {
      x: x + 2 + (key % KEYPAD_COLUMNS) * KEY_WIDTH,
      y: y + 5 - Math.floor(key / KEYPAD_COLUMNS),
      width: KEY_WIDTH - 1,
      text: shifted ? `${name}/${shifted}` : name,
      style: keysDown & (1 << key) ? 'inverse' : 'plain',
    };
  });
  const box = titledBox(
    { x, y, width: KEYPAD_COLUMNS * KEY_WIDTH + 3, height: KEYPAD_HEIGHT },
    'Keypad: plain/shifted',
    ['', '', '', '', '', ' Just type. SHIFT: Tab  RST: F5'],
  );
  return combine(box, { boxes: [], texts: keys });
}
