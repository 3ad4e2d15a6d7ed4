import { BACKSPACE, CR, DEL, LF, SPACE } from '../../common/keys.js';
import type { Text } from '../view.js';
import type { HostEvent } from './decoder.js';

const CTRL_U = 0x15;

/** One line of text being typed to the emulator itself, with its history. */
export class LineEditor {
  private line = '';
  private cursor = 0;
  private readonly history: string[] = [];
  private recalled = 0;

  get text(): string {
    return this.line;
  }

  set text(text: string) {
    this.line = text;
    this.cursor = text.length;
  }

  get isAtEnd(): boolean {
    return this.cursor === this.line.length;
  }

  /** Returns the line when Return ends it. A paste only ever adds text. */
  handle(event: HostEvent): string | undefined {
    if (event.kind === 'paste') this.replace(0, 0, event.text.trim().replace(/\s*[\r\n]\s*/g, ' '));
    if (event.kind === 'named') this.move(event.name);
    if (event.kind !== 'character') return undefined;
    const { code } = event;
    if (code === DEL || code === BACKSPACE) this.replace(1, 0, '');
    else if (code === CTRL_U) this.text = '';
    else if (code >= SPACE) this.replace(0, 0, String.fromCodePoint(code));
    return code === CR || code === LF ? this.finish() : undefined;
  }

  /** The line after its prompt, scrolled to keep the cursor in sight. */
  show(prompt: string, y: number, width: number): Text[] {
    const cursor = prompt.length + this.cursor;
    const hidden = Math.max(0, cursor - width + 1);
    return [
      { x: 0, y, width, text: (prompt + this.line).slice(hidden), style: 'bold' },
      { x: cursor - hidden, y, width: 1, text: this.line[this.cursor] ?? ' ', style: 'inverse' },
    ];
  }

  private finish(): string {
    const line = this.line.trim();
    if (line !== '' && line !== this.history.at(-1)) this.history.push(line);
    this.recalled = this.history.length;
    this.text = '';
    return line;
  }

  private replace(before: number, after: number, text: string): void {
    const start = Math.max(0, this.cursor - before);
    this.line = this.line.slice(0, start) + text + this.line.slice(this.cursor + after);
    this.cursor = start + text.length;
  }

  private move(name: string): void {
    const { cursor, line } = this;
    const targets: Partial<Record<string, number>> = { left: cursor - 1, right: cursor + 1, home: 0, end: line.length };
    this.cursor = Math.max(0, Math.min(targets[name] ?? cursor, line.length));
    if (name === 'delete') this.replace(0, 1, '');
    if (name !== 'up' && name !== 'down') return;
    this.recalled = Math.max(0, Math.min(this.recalled + (name === 'up' ? -1 : 1), this.history.length));
    this.text = this.history[this.recalled] ?? '';
  }
}
