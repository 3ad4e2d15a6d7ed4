// Where everything goes on the screen.
import { overlap } from '../common/hex.js';
import { rangeOf } from '../common/image.js';
import { KNOWN_ROMS } from '../formats/known-roms.js';
import { chooseDisplay } from '../machines/displays.js';
import type { Machine } from '../machines/machine.js';
import { MODELS } from '../machines/models.js';
import { fittedBasic } from '../run/basic-loading.js';
import type { App } from './app-state.js';
import { DEBUG_WIDTH, debugPanes } from './panes/debug.js';
import { sidePanes } from './panes/side.js';
import { combine, linesIn, type Rect, type View, wrap } from './view.js';

const SMALLEST = { width: 32, height: 17 } as const;
const DEBUG_CONSOLE_ROWS = 5;
const KEY_HINTS = ['F1 help  F10 quit (or Ctrl-] h, q)', 'F1 help  F10 quit (^]q)', 'F1 help  F10 quit'];

export interface Layout {
  view: View;
  showsPicture: boolean;
}

export function layOut(app: App, width: number, height: number): Layout {
  const { session, picture, dialog } = app;
  const { machine } = session;
  const body: Rect = { x: 0, y: 0, width, height: height - 1 };
  const status = (): View => statusLine(app, width, height - 1);
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const advice = wrap(
      `The window is too small. It needs ${SMALLEST.width}x${SMALLEST.height}, and is ${width}x${height}.`,
      width,
    );
    return { view: combine(text(body, advice), status()), showsPicture: false };
  }
  if (dialog?.covers) return { view: combine(dialog.show(body), status()), showsPicture: false };

  const title = MODELS[machine.config.model].displayTitle;
  const debugging = app.console.isOpen;
  const consoleRows = debugging
    ? Math.min(
        Math.max(DEBUG_CONSOLE_ROWS, Math.floor(height / 4) - 1),
        Math.max(1, body.height - machine.display.rows - 2),
      )
    : 0;
  const message = dialog || app.message === '' ? [] : wrap(app.message, width).slice(0, debugging ? 1 : 3);
  const above = { ...body, height: body.height - consoleRows };
  // The colour card's prompt is on its bottom row, which a message must not hide.
  const isTall = !debugging && chooseDisplay(machine, picture.displayChoice) !== machine.display;
  const clear = { ...above, height: above.height - (isTall ? (dialog ? 1 : message.length) : 0) };
  const display = picture.layOut(
    machine,
    debugging ? { ...above, width: Math.max(SMALLEST.width + 2, width - DEBUG_WIDTH) } : clear,
    title,
  );
  const beside = { ...above, x: picture.outer.width, width: width - picture.outer.width };
  const panes = debugging
    ? combine(
        debugPanes(beside, session.debugger, app.changes),
        app.console.show({ ...body, y: above.height, height: consoleRows }, session),
      )
    : sidePanes({ ...beside, height: Math.max(picture.outer.height, above.height - 3) }, app);

  // Messages and questions go just above the status line, over whatever is there. In the debugger that would be
  // its latest answer, so a message takes the place of the oldest.
  const lastRow = { ...body, y: body.height - 1, height: 1 };
  const top = debugging ? above.height : body.height - message.length;
  const notice = dialog
    ? combine(text(lastRow, [' '.repeat(width)]), dialog.show(lastRow))
    : text(
        { ...body, y: top },
        message.map((line) => line.padEnd(width)),
      );
  return { view: combine(display, panes, notice, status()), showsPicture: true };
}

function text(rect: Rect, lines: readonly string[]): View {
  return { boxes: [], texts: linesIn(rect, lines) };
}

function whoseBasic(machine: Machine): string[] {
  const basic = fittedBasic(machine);
  if (!basic) return [];
  if (basic.builtIn) return [basic.name];
  return [KNOWN_ROMS.some(({ title }) => title === basic.name) ? 'original BASIC' : basic.name.slice(0, 24)];
}

/** When it is short of room it drops the least urgent things first, and the keys for help and quit never. */
function statusLine(
  { session, live, paused, caps, controls, papers, lights, picture }: App,
  width: number,
  y: number,
): View {
  const { machine } = session;
  const { monitorSocket } = MODELS[machine.config.model];
  const monitor = machine.roms.findLast((rom) => overlap(rangeOf(rom), monitorSocket));
  const { speed } = live.pacer;
  const { tapeDeck, stopped } = machine;
  const percent = Math.floor(100 * (tapeDeck?.progress ?? 0));
  const standing = [
    machine.config.model,
    monitor?.name.slice(0, 24) ?? '',
    ...whoseBasic(machine),
    ...(machine.config.mhz ? [`${machine.config.mhz} MHz`] : []),
    Number.isFinite(speed) ? `${speed}x` : 'max',
    caps ? 'CAPS' : 'caps off',
  ];
  const urgent = [
    picture.isCropped && picture.rowsShown,
    controls.input !== 'keys' && controls.input,
    lights.lit && `DISK ${lights.lit.unit} ${lights.lit.activity.toUpperCase()}`,
    session.tapeActivity?.toUpperCase(),
    tapeDeck?.rolling && `TAPE ${percent}%`,
    [...papers.values()].some((paper) => paper.isPrinting) && 'PRINTING',
    (paused || session.debugger.paused) && 'PAUSED',
    stopped && (stopped === 'jam' ? 'JAMMED' : 'HALTED'),
  ].filter((item) => typeof item === 'string');
  const items = [...standing, ...urgent];
  const left = (): string => ` ${items.join(' | ')} `;
  const hint = KEY_HINTS.find((keys) => left().length + keys.length < width) ?? KEY_HINTS[2];
  while (items.length > 0 && left().length + hint.length >= width) items.shift();
  return {
    boxes: [],
    texts: [
      {
        x: 0,
        y,
        width,
        text: (items.length > 0 ? left() : '').padEnd(width - hint.length - 1) + hint,
        style: 'inverse',
      },
    ],
  };
}
