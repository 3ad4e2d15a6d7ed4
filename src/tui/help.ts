import type { FirmwareName } from '../machines/models.js';

const COLUMN_WIDTH = 39;

const MONITOR_HELP: Readonly<Record<FirmwareName, string>> = {
  tanbug2: `THE MONITOR, TANBUG
Type a command, then Return. Numbers
are hex, and spaces are not allowed.
M400         show and change memory:
             type a byte, then Return,
             Ctrl-J (next), Esc (back)
L400,4       list 4 lines of 8 bytes
G400         go: run from 0400
Esc          stop a running program
R            registers, changed like M
S   N        single steps on, and off
P   P5       proceed, once or 6 times
B405,0   B   set breakpoint 0; clear
O120,100     work out a branch offset
C400,4FF,500 copy 0400-04FF to 0500
BAS   WAR    start BASIC; go back to it
Ctrl-P       parallel printer on/off
Ctrl-V       serial printer on/off
Ctrl-S       display off/on. If nothing
             appears, press it again.`,
  odt80: `THE MONITOR, ODT
Numbers are octal. No Return is needed.
10S      choose page 010
30/      open address 030 of that page
  327    then a value, and
  Return   store it and close, or
  Ctrl-J   store it and open the next
./       open the last address again
0G       go: run from 000 of the page
0R       start a loader in page 2
Ctrl-C   after a trap (T), show the next
         two saved bytes: address, A F,
         B C, D E, H L`,
};

const BASIC_HELP = `
BASIC
Type BAS and press Return three times. After a reset (F5), WAR returns to it.
  10 PRINT "HI";2+2   a numbered line is stored; any other is done at once
  RUN   LIST   NEW    LIST pauses: any key shows more, and Ctrl-J the rest
  Ctrl-C   CONT       stop the program; go on
  SAVE   LOAD         use the cassette. F2 saves the program as FILE.bas
  10 Ctrl-E           edit line 10: Ctrl-F right, Ctrl-X left, Ctrl-D down,
                      Ctrl-B up, Ctrl-E delete, Return store, Ctrl-C leave

XBUG, AT THE MONITOR'S PROMPT
  I400   T400         disassemble; assemble. Esc leaves
  F   C               choose FAST or CUTS speed for the cassette
  D400,4FF,NAME       save. F,NAME loads, and E,NAME compares`;

const MORE = `
GAMES
The arrow keys and buttons work the joystick or the keypad, whichever the program reads; the status line says which.
  Arrows        move
  Space or Z    fire (joystick button 1; SHIFT on the keypad)
  X or Return   button 2, which starts most joystick games
  V             button 3
  0-9, A-F      those keys of the keypad

CONTROL KEYS
Control keys go to the guest, Ctrl-C too. Return is CR, Ctrl-J is LF, and Backspace and Ctrl-H are DEL. For one that does not get through, type Ctrl-], then ^, then the letter. Ctrl-] twice types Ctrl-].

THE DEBUGGER
F9 pauses and opens it; "help" there lists its commands. F9 again closes it.
  s   n   o     step; step over a call; run to the return. In C, by lines
  b prog.s:12   stop at a line, a name or an address. c runs on
  bs   last     step backwards; go back to the program's last instruction
  bt   list     the calls in progress; the source
  restart       load the program again, and stop at its start`;

/** The monitor's commands and the host's keys, side by side if there is room. */
export function helpLines(firmware: FirmwareName, hostKeys: readonly string[], width: number): string[] {
  const left = MONITOR_HELP[firmware].split('\n');
  const right = ['THIS EMULATOR', 'Each key is also Ctrl-] and a letter.', ...hostKeys];
  const more = firmware === 'tanbug2' ? `${BASIC_HELP}\n${MORE}` : MORE;
  const sideBySide = Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
    `${(left[row] ?? '').padEnd(COLUMN_WIDTH + 2)}${right[row] ?? ''}`.trimEnd(),
  );
  return [...(width >= 2 * COLUMN_WIDTH ? sideBySide : [...right, '', ...left]), ...more.split('\n')];
}
