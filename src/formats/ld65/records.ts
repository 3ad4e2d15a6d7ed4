// The syntax of ld65's debug file: a record to a line, as in  seg id=0,name="CODE",start=0x000400
import { UserError } from '../../common/errors.js';
import type { Notices } from '../../common/notices.js';
import { numberedLines } from '../text.js';

const KINDS = ['version', 'info', 'csym', 'file', 'lib', 'line', 'mod', 'scope', 'seg', 'span', 'sym', 'type'] as const;
type Kind = (typeof KINDS)[number];

/** The counts in `info` that are exact. That of files is not. */
const COUNTED: readonly Kind[] = ['seg', 'span', 'scope', 'sym', 'type'];
const FIELD = /\s*(\w+)=(?:"(.*?)"|([\w+-]+))\s*(?:,(?=\s*\w+=)|$)/y;

export class DebugRecord {
  private readonly fields = new Map<string, string>();

  constructor(
    readonly line: number,
    text: string,
  ) {
    for (FIELD.lastIndex = 0; FIELD.lastIndex < text.length; ) {
      const match = FIELD.exec(text);
      if (!match) throw damaged('this record cannot be read', line);
      this.fields.set(match[1].toLowerCase(), match[2] ?? match[3]);
    }
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  /** A field that is one of a few words, or '' if it is left out. */
  word(name: string): string {
    return this.fields.get(name)?.toLowerCase() ?? '';
  }

  text(name: string): string {
    const text = this.fields.get(name);
    if (text === undefined) throw damaged(`this record has no ${name}`, this.line);
    return text;
  }

  number(name: string): number {
    return this.parse(name, this.text(name));
  }

  /** A list such as `4+104+103`, which is empty if it is left out. */
  numbers(name: string): number[] {
    return (this.fields.get(name)?.split('+') ?? []).map((item) => this.parse(name, item));
  }

  private parse(name: string, digits: string): number {
    if (/^(?:0x[\da-f]+|-?\d+)$/i.test(digits)) return Number(digits);
    throw damaged(`its ${name} is not a number`, this.line);
  }
}

export class DebugRecords {
  private readonly byKind = new Map(KINDS.map((kind) => [kind, new Map<number, DebugRecord>()]));

  constructor(text: string, notices: Notices) {
    for (const [line, content] of numberedLines(text)) {
      const [, word = '', fields = ''] = /^(\w+)\s+(\w+=.*)$/s.exec(content.trim()) ?? [];
      const ofKind = this.byKind.get(word.toLowerCase() as Kind);
      if (ofKind) {
        const record = new DebugRecord(line, fields);
        ofKind.set(record.has('id') ? record.number('id') : 0, record);
      } else if (/^\s*(;|#|\/\/)/.test(content)) notices.passOver(line, 'a comment');
      else if (this.all('version').length === 0) notices.passOver(line, 'a title');
      else if (word) notices.passOver(line, 'an unknown kind of record');
      else throw damaged('this is not a record', line);
    }
    this.checkIsWhole();
  }

  all(kind: Kind): DebugRecord[] {
    return [...(this.byKind.get(kind)?.values() ?? [])];
  }

  /** The record that a field of another one refers to. */
  follow(from: DebugRecord, field: string, kind: Kind): DebugRecord {
    return this.find(kind, from.number(field), from);
  }

  followAll(from: DebugRecord, field: string, kind: Kind): DebugRecord[] {
    return from.numbers(field).map((id) => this.find(kind, id, from));
  }

  private find(kind: Kind, id: number, from: DebugRecord): DebugRecord {
    const found = this.byKind.get(kind)?.get(id);
    if (!found) throw damaged(`this refers to ${kind} ${id}, which is not in the file`, from.line);
    return found;
  }

  private checkIsWhole(): void {
    const [[version], [info]] = [this.all('version'), this.all('info')];
    if (version?.number('major') !== 2)
      throw new UserError("only version 2 of ld65's debug file can be read", { line: version?.line });
    if (!info) throw damaged('it has no info record', version.line);
    const short = COUNTED.find((kind) => info.has(kind) && this.all(kind).length < info.number(kind));
    if (short)
      throw damaged(`it has ${this.all(short).length} of its ${info.number(short)} ${short} records`, info.line);
  }
}

export function damaged(why: string, line: number): UserError {
  return new UserError(`the debug file is damaged or cut off: ${why}`, { line }, 'link the program again');
}
