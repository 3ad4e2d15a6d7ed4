// Symbol files of any kind, and the sources that ld65's debug file names.
import { statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { DebugInfo } from '../../common/debug-info.js';
import { locate, UserError } from '../../common/errors.js';
import { type Notice, Notices } from '../../common/notices.js';
import { isDebugInfo, readDebugInfo, type SourceReader } from '../../formats/ld65-debug.js';
import { readSymbols } from '../../formats/symbols.js';
import type { Session } from '../../run/session.js';
import type { Inputs } from './inputs.js';
import { errorCode } from './read.js';

export function readSymbolFile(text: string, notices: Notices, readSource?: SourceReader): DebugInfo {
  if (!isDebugInfo(text))
    return { labels: readSymbols(text, notices), constants: new Map(), lines: [], sources: new Map() };
  const info = readDebugInfo(text, readSource, notices);
  if (info.labels.size + info.constants.size + info.lines.length > 0) return info;
  throw new UserError('there are no symbols in it', {}, 'give -g to ca65 or cl65');
}

export function addSymbolFile(session: Session, text: string, notices: Notices, readSource: SourceReader): void {
  session.debugger.learnDebugInfo(readSymbolFile(text, notices, readSource), text);
}

/** Reads each `--symbols` file into the debugger. */
export function loadSymbolFiles(session: Session, files: readonly string[], inputs: Inputs): Notice[] {
  return files.flatMap((file) => {
    const notices = new Notices(file);
    const readSource = sourceReader(dirname(file), (path) => inputs.text(path));
    session.debugger.learnDebugInfo(
      locate({ file }, () => readSymbolFile(inputs.text(file), notices, readSource)),
      file,
    );
    return notices.list();
  });
}

/** A debug file does not say where the build was run. It is usually its own folder, this one, or the one above it. */
export function sourceReader(folder: string, read: (path: string) => string): SourceReader {
  return (written) => {
    const name = written.replaceAll('\\', '/');
    const paths = isAbsolute(name) ? [name] : [folder, '.', join(folder, '..')].map((base) => join(base, name));
    const path = [...paths, join(folder, name.replace(/^.*\//, ''))].find(isOrdinaryFile);
    return path === undefined ? undefined : read(path);
  };
}

function isOrdinaryFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return false;
  }
}
