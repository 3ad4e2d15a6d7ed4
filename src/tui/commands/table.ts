// The emulator's own commands: each is a function key, or Ctrl-] and then a letter.

import { GLYPH_CHOICES } from '../../host/settings.js';
import { chooseDisplay, colourDisplayOf } from '../../machines/displays.js';
import { MODELS } from '../../machines/models.js';
import { CONTROL_CHOICES } from '../../run/controls.js';
import type { App } from '../app-state.js';
import { Pager } from '../dialogs/simple.js';
import { helpLines } from '../help.js';
import { askToEjectDisk, askToInsertDisk } from './disks.js';
import { askToInsertTape, askToOpen, askToSave, takeScreenshot } from './files.js';

export interface HostCommand {
  key?: string;
  letter: string;
  help: string;
  run(app: App): void;
}

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16, Number.POSITIVE_INFINITY];

export const HOST_COMMANDS: readonly HostCommand[] = [
  { key: 'f1', letter: 'h', help: 'help', run: showHelp },
  { key: 'f2', letter: 's', help: 'save machine, BASIC or memory', run: askToSave },
  { key: 'f3', letter: 'o', help: 'open a file and run it', run: askToOpen },
  { key: 'f4', letter: 'k', help: 'swap keyboard and keypad', run: swapKeyboards },
  { key: 'f5', letter: 'r', help: 'reset', run: reset },
  { key: 'f6', letter: 'p', help: 'pause, or go on', run: togglePause },
  {
    key: 'f7',
    letter: 'l',
    help: 'slower',
    run: (app) =>
      setSpeed(
        app,
        SPEEDS.findLast((speed) => speed < app.live.pacer.speed),
      ),
  },
  {
    key: 'f8',
    letter: 'f',
    help: 'faster',
    run: (app) =>
      setSpeed(
        app,
        SPEEDS.find((speed) => speed > app.live.pacer.speed),
      ),
  },
  { key: 'f9', letter: 'd', help: 'debugger', run: toggleDebugger },
  { key: 'f10', letter: 'q', help: 'quit', run: (app) => app.quit() },
  { key: 'f11', letter: 'c', help: 'capitals on/off', run: toggleCaps },
  { key: 'f12', letter: 'x', help: 'screenshot', run: takeScreenshot },
  { letter: 't', help: 'put a cassette in', run: askToInsertTape },
  { letter: 'i', help: 'put a disk in', run: askToInsertDisk },
  { letter: 'e', help: 'take a disk out', run: askToEjectDisk },
  { letter: 'v', help: 'show the other display', run: swapDisplays },
  { letter: 'b', help: 'cold reset: switch off and on', run: coldReset },
  { letter: 'j', help: 'choose the game controls', run: chooseControls },
  { letter: 'g', help: 'choose the graphics glyphs', run: chooseGlyphs },
  { letter: 'z', help: 'suspend', run: (app) => app.terminal.suspend() },
];

function showHelp(app: App): void {
  const keys = HOST_COMMANDS.map(({ key = '', letter, help }) => `${key.toUpperCase().padEnd(4)}${letter}  ${help}`);
  const { firmware } = MODELS[app.session.machine.config.model];
  app.dialog = new Pager('Help', (width) => helpLines(firmware, keys, width));
}

/** The monitor looks for its keyboard only at reset. */
function swapKeyboards(app: App): void {
  const { controls, config } = app.session.machine;
  if (!controls) {
    app.say('This machine has only one keyboard.');
    return;
  }
  const keyboard = controls.keyboard === 'ascii' ? (config.keyboard === 'serial' ? 'serial' : 'keypad') : 'ascii';
  app.session.input({ kind: 'keyboard', keyboard });
  app.reset();
  app.say(
    `The ${{ ascii: 'ASCII keyboard', keypad: 'keypad', serial: 'serial keyboard' }[keyboard]} is plugged in, and the machine has been reset to find it.`,
  );
}

/** In the debugger, the monitor's start can be stepped through. */
function reset(app: App): void {
  const { paused } = app.session.debugger;
  app.reset();
  if (paused) app.session.debug('pause');
}

function coldReset(app: App): void {
  app.opening(app.session, undefined, false);
  app.reset(true);
  app.say('Switched off and on. Any work is kept: see "microtan states".');
}

function swapDisplays({ session: { machine }, picture, say }: App): void {
  if (!colourDisplayOf(machine)) {
    say('There is only one display. --card colour-vdu fits another.');
    return;
  }
  const other = chooseDisplay(machine) === machine.display ? 'colour' : 'normal';
  const showsInUse = chooseDisplay(machine, picture.displayChoice) === chooseDisplay(machine);
  picture.displayChoice = showsInUse ? other : 'auto';
  say(
    showsInUse ? `Showing the ${other} display. Ctrl-] v goes back.` : 'Showing the display that the guest is using.',
  );
}

function togglePause(app: App): void {
  if (app.session.debugger.paused) app.session.debug('continue');
  else app.paused = !app.paused;
}

function setSpeed({ live, session }: App, speed: number | undefined): void {
  live.pacer.speed = speed ?? live.pacer.speed;
  live.pacer.restart(session.cycles);
}

function toggleDebugger(app: App): void {
  const { paused } = app.session.debugger;
  app.controls.releaseAll();
  app.session.debug(paused ? 'continue' : 'pause');
  app.console.isOpen = !paused;
  app.paused = false;
}

function toggleCaps(app: App): void {
  app.caps = !app.caps;
}

function chooseControls({ controls, say }: App): void {
  controls.choice = after(CONTROL_CHOICES, controls.choice);
  say(`Game controls: ${controls.choice}`);
}

function chooseGlyphs({ picture, terminal, say }: App): void {
  picture.choice = after(terminal.capabilities.unicode ? GLYPH_CHOICES : (['auto'] as const), picture.choice);
  say(`Glyphs: ${picture.choice}`);
}

function after<T>(choices: readonly T[], current: T): T {
  return choices[(choices.indexOf(current) + 1) % choices.length];
}
