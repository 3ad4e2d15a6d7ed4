// The names in ld65's debug file, spelt as our assembler would: `proc::name` and `owner@local`.
import type { DebugInfo } from '../../common/debug-info.js';
import { type DebugRecord, type DebugRecords, damaged } from './records.js';

const DEEPEST_SCOPE = 256;
/** What cc65 calls its jump targets and strings, and ca65 a macro's local names. */
const MADE_UP = { inC: /^[LMS][\dA-F]{4}$/, anywhere: /^(?:LOCAL-MACRO_SYMBOL|\.)/ };

interface Named {
  name: string;
  symbol: DebugRecord;
  module: DebugRecord;
}

export function readNames(records: DebugRecords): Pick<DebugInfo, 'labels' | 'constants'> {
  const named = allNames(records).filter(({ symbol }) => {
    const value = symbol.number('val');
    return value >= 0 && value <= 0xffff;
  });
  const exported = new Set(records.all('sym').flatMap((symbol) => symbol.numbers('exp')));
  const values = new Map<string, Set<number>>();
  for (const { name, symbol } of named) values.set(name, (values.get(name) ?? new Set()).add(symbol.number('val')));
  const [labels, constants] = [new Map<string, number>(), new Map<string, number>()];
  for (const { name, symbol, module } of named) {
    // Two modules may each have a private name of the same spelling.
    const clashes = values.get(name)?.size !== 1 && !exported.has(symbol.number('id'));
    const stem = module.text('name').replace(/^.*[\\/]|\.\w*$/g, '');
    const fullName = clashes ? `${stem.replace(/\W/g, '_')}::${name}` : name;
    (symbol.word('type') === 'lab' ? labels : constants).set(fullName, symbol.number('val'));
  }
  return { labels, constants };
}

function allNames(records: DebugRecords): Named[] {
  const cModules = modulesOfC(records);
  return records.all('sym').flatMap((symbol): Named[] => {
    if (!symbol.has('val')) return [];
    const owner = symbol.has('parent') ? records.follow(symbol, 'parent', 'sym') : undefined;
    const scope = records.follow(owner ?? symbol, 'scope', 'scope');
    const module = records.follow(scope, 'mod', 'mod');
    const own = symbol.text('name');
    const isC = cModules.has(module);
    if (scope.word('type') === 'struct' || MADE_UP.anywhere.test(own) || (isC && MADE_UP.inC.test(own))) return [];
    const name = [...scopePath(records, scope), `${owner?.text('name') ?? ''}${own}`].join('::');
    // C's own spelling comes last, so that it is the one shown.
    const spellings = isC && /^_\w/.test(name) ? [name, name.slice(1)] : [name];
    return spellings.map((spelling) => ({ name: spelling, symbol, module }));
  });
}

export function modulesOfC(records: DebugRecords): Set<DebugRecord> {
  const cFiles = records.all('file').filter((file) => /\.c$/i.test(file.text('name')));
  return new Set(cFiles.flatMap((file) => records.followAll(file, 'mod', 'mod')));
}

function scopePath(records: DebugRecords, innermost: DebugRecord): string[] {
  const path: string[] = [];
  for (let scope = innermost; scope.has('parent'); scope = records.follow(scope, 'parent', 'scope')) {
    if (path.unshift(scope.text('name')) > DEEPEST_SCOPE) throw damaged('this scope is inside itself', scope.line);
  }
  return path.filter((name) => /^\w+$/.test(name));
}
