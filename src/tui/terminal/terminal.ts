// The host terminal: its modes, its keys, and putting it back as it was. blessed draws; everything else is done here.
import { PassThrough } from 'node:stream';
import { type HostEvent, KeyDecoder } from '../keys/decoder.js';
import { blessed, type Screen } from './blessed.js';
import { type Capabilities, capabilitiesOf, drawsOctants, drawsSextants } from './capabilities.js';

const CSI = '\x1b[';
const BRACKETED_PASTE = { on: `${CSI}?2004h`, off: `${CSI}?2004l` };
/** blessed asks for the numeric keypad's escape sequences, and PuTTY then sends F1 to F4 for its top row. */
const NUMERIC_KEYPAD = '\x1b>';
/** Kitty's flags: every key as a sequence, with its releases, its text, and its place in the US layout. */
const KITTY_KEYS = { ask: `${CSI}?u`, on: `${CSI}>31u`, off: `${CSI}<u` };
const ASK_IDENTITY = `${CSI}>q`;
/** How long an ESC is held in case it begins a sequence. */
const ESCAPE_MS = 25;

export interface TerminalListener {
  events(events: HostEvent[]): void;
  /** The screen has been wiped or resized, or can show more than it could. */
  redraw(): void;
  closed(): void;
}

export class Terminal {
  readonly screen: Screen;
  readonly capabilities: Capabilities = capabilitiesOf(process.env, process.platform);
  octants = false;
  sextants = false;
  private readonly decoder = new KeyDecoder();
  private escapeTimer: NodeJS.Timeout | undefined;
  private active = false;

  constructor(private readonly listener: TerminalListener) {
    // blessed misreads modern terminfo files, so it is given only its own copy of xterm's.
    blessed().Tput.ipaths.length = 0;
    process.env.NCURSES_NO_UTF8_ACS = '1';
    const options = {
      input: new PassThrough(),
      terminal: 'xterm-256color',
      forceUnicode: this.capabilities.unicode,
      warnings: false,
    };
    this.screen = blessed().screen(options) as Screen;
    this.screen.on('resize', () => listener.redraw());
    for (const stream of [process.stdin, process.stdout]) stream.on('error', () => listener.closed());
    process.stdin
      .setEncoding('utf8')
      .on('data', this.read)
      .on('end', () => listener.closed());
    process.on('SIGTSTP', this.stopped).on('SIGCONT', this.continued).on('exit', this.leave);
    this.enter();
    this.write(KITTY_KEYS.ask + ASK_IDENTITY);
  }

  /** As Ctrl-Z would: the whole job stops, so that a wrapper such as npm gives the shell its prompt back too. */
  suspend(): void {
    if (process.platform !== 'win32') this.stop(0, 'SIGTSTP');
  }

  close(): void {
    clearTimeout(this.escapeTimer);
    this.leave();
    process.stdin.off('data', this.read).pause();
    process.off('SIGTSTP', this.stopped).off('SIGCONT', this.continued).off('exit', this.leave);
    this.screen.destroy();
  }

  private readonly stopped = (): void => this.stop(process.pid, 'SIGSTOP');

  private stop(pid: number, signal: NodeJS.Signals): void {
    this.leave();
    process.off('SIGTSTP', this.stopped);
    process.kill(pid, signal);
    process.on('SIGTSTP', this.stopped);
    this.continued();
  }

  /** A shell may have changed the terminal's modes while this was stopped, so they are all set again. */
  private readonly continued = (): void => {
    this.leave();
    this.enter();
    this.listener.redraw();
  };

  private enter(): void {
    this.active = true;
    process.stdin.setRawMode(true);
    this.screen.enter();
    this.write(NUMERIC_KEYPAD + BRACKETED_PASTE.on + (this.decoder.reportsReleases ? KITTY_KEYS.on : ''));
  }

  private readonly leave = (): void => {
    if (!this.active) return;
    this.active = false;
    try {
      this.write(BRACKETED_PASTE.off + (this.decoder.reportsReleases ? KITTY_KEYS.off : ''));
      this.screen.leave();
      process.stdin.setRawMode(false);
    } catch {
      // The terminal has gone, and there is nothing to put back.
    }
  };

  private write(text: string): void {
    this.screen.program.flush();
    process.stdout.write(text);
  }

  private readonly read = (text: string): void => {
    clearTimeout(this.escapeTimer);
    this.deliver(this.decoder.push(text));
    if (this.decoder.isHolding) this.escapeTimer = setTimeout(() => this.deliver(this.decoder.timeOut()), ESCAPE_MS);
  };

  private deliver(events: HostEvent[]): void {
    for (const event of events) {
      if (event.kind === 'identity')
        [this.octants, this.sextants] = [drawsOctants(event.text), drawsSextants(event.text)];
      if (event.kind === 'kittyProtocol' && !this.decoder.reportsReleases) {
        this.decoder.reportsReleases = true;
        this.write(KITTY_KEYS.on);
      }
    }
    if (events.length > 0) this.listener.events(events);
  }
}
