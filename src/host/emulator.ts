import type { Assembly } from '../asm/assembler.js';
import type { Registers6502 } from '../chips/mos6502/cpu.js';
import { UserError } from '../common/errors.js';
import { type Notice, warning } from '../common/notices.js';
import type { Content, Snapshot } from '../formats/content.js';
import { type Loaded, readContent } from '../formats/read.js';
import { takeSnapshot } from '../formats/snapshot.js';
import { programOf } from '../formats/source.js';
import { DEFAULT_CONFIG, type Machine, type MachineConfig, type PrintChannel, type Rom } from '../machines/machine.js';
import { buildMachine, MODELS } from '../machines/models.js';
import { screenRows } from '../picture/text.js';
import { type CallResult, callRoutine } from '../run/call.js';
import { planLoading } from '../run/loading.js';
import { atFullSpeed, DEFAULT_TIMEOUT_SECONDS, Player, type StopReason } from '../run/player.js';
import { parseScript, type Step } from '../run/script.js';
import type { Session } from '../run/session.js';
import { readInclude } from './files/read.js';
import { peekRange } from './keeping/saving.js';
import { RomSockets } from './rom-sockets.js';
import { newSession, resumeSnapshot } from './startup.js';

export interface EmulatorOptions extends Partial<MachineConfig> {
  /** Exactly the ROMs to fit. By default they are the built-in monitor, BASIC and XBUG. */
  roms?: readonly Rom[];
  /** Whether the installed originals are used. They are not by default, so that a test runs the same everywhere. */
  originals?: boolean;
  /** Resumes this, whose own configuration replaces any other. */
  snapshot?: Snapshot;
  /** The longest wait for the guest, in emulated seconds. */
  timeout?: number;
  caps?: boolean;
}

/** A machine for a program or a test to drive, at full speed. Each call returns when the guest is done. */
export class Emulator {
  readonly machine: Machine;
  /** What each printer has received. */
  readonly printed: Record<PrintChannel, string> = { printer: '', serial: '' };
  /** The warnings and notes that the command would have shown, about the files loaded and the scripts played. */
  readonly notices: Notice[] = [];
  /** The lower level, with the debugger and the history. */
  readonly session: Session;
  private readonly lines: string[] = [];
  private answers: string[] = [];
  private readonly timeout: number;
  private readonly caps: boolean;

  constructor({
    roms,
    originals = false,
    snapshot,
    timeout = DEFAULT_TIMEOUT_SECONDS,
    caps = true,
    ...choices
  }: EmulatorOptions = {}) {
    const config = snapshot?.config ?? { ...DEFAULT_CONFIG, ...choices };
    const sockets = new RomSockets(MODELS[config.model], [], this.warn, originals);
    this.machine = snapshot ? resumeSnapshot(snapshot, sockets, roms) : buildMachine(roms ?? sockets.fill(), config);
    this.session = newSession(this.machine);
    this.timeout = timeout;
    this.caps = caps;
    this.session.listen({
      searchFailed: this.warn,
      line: (line) => this.lines.push(line),
      debuggerLine: (line) => this.answers.push(line),
      printed: (channel, byte) => {
        this.printed[channel] += String.fromCharCode(byte);
      },
    });
  }

  /** The rows of the display, without trailing spaces. */
  get screen(): string[] {
    return screenRows(this.machine.display);
  }

  /** Every line displayed so far. */
  get transcript(): string[] {
    return [...this.lines, ...this.session.transcript.linesToCome()];
  }

  /** Plays a key script to its end, and says why it stopped. */
  type(script: string): StopReason {
    const player = this.newPlayer();
    const steps = [...parseScript(script, this.machine, { caps: this.caps })];
    return (atFullSpeed(player.play(steps)) ?? atFullSpeed(player.finish())).reason;
  }

  /** Loads a file's bytes, what `readContent` or `assemble` gave, or a content. It waits for a prompt, and starts nothing. */
  load(source: Uint8Array | Loaded | Assembly | Content): this {
    const { content, notices } = this.contentOf(source);
    if (content.kind === 'snapshot')
      throw new UserError('a snapshot is a whole machine', {}, 'give it to the constructor, as the option "snapshot"');
    const plan = planLoading(this.session, [{ content, notices }], false);
    this.notices.push(...plan.notices);
    return this.perform(plan.steps);
  }

  /** Calls a subroutine, by address or by a name in the source that was loaded, and gives the registers that it leaves. */
  call(routine: number | string, registers: Partial<Registers6502> = {}): CallResult {
    const address = typeof routine === 'number' ? routine : this.session.debugger.inspector.symbols.lookUp(routine);
    if (address === undefined) throw new UserError(`"${routine}" is not defined`);
    this.perform([{ kind: 'action', perform() {} }]);
    return callRoutine(this.session, address, registers, this.timeout);
  }

  read(address: number, count = 1): number[] {
    return [...peekRange(this.machine, { first: address, last: Math.min(address + count - 1, 0xffff) }).bytes];
  }

  write(address: number, bytes: ArrayLike<number>): this {
    return this.load({ kind: 'program', segments: [{ address, bytes: Uint8Array.from(bytes) }] });
  }

  /** Runs a debugger command, and gives its answer. */
  debug(command: string): string[] {
    this.answers = [];
    if (this.session.debug(command)) this.type('');
    return this.answers;
  }

  snapshot(): Snapshot {
    return takeSnapshot(this.machine);
  }

  private contentOf(source: Uint8Array | Loaded | Assembly | Content): { content: Content; notices?: Notice[] } {
    if (source instanceof Uint8Array) return readContent(source, { readInclude, cpu: this.machine.cpuName });
    if ('content' in source) return source;
    if ('kind' in source) return { content: source };
    const notices = (source.warnings ?? []).map(({ reason, place, remedy }) => warning(reason, place, remedy));
    return { content: programOf(source), notices };
  }

  private newPlayer(): Player {
    return new Player(this.session, { timeout: this.timeout, advise: this.warn });
  }

  private readonly warn = (message: string): void => {
    this.notices.push(warning(message, {}));
  };

  private perform(steps: readonly Step[]): this {
    const stop = atFullSpeed(this.newPlayer().play(steps));
    if (stop) throw new UserError(`the guest did not come to wait for a key: ${stop.reason}`);
    return this;
  }
}
