// Random BASIC, valid and not. Its arithmetic is exact in 32 bits, except in a number that is printed by itself.
const NUMBERS = ['0', '1', '1', '2', '3', '4', '7', '10', '.5', '1.25', '65', '255', '256', '1E3', '32767', '32768'];
const NUMBER_NAMES = ['A', 'B', 'I', 'J', 'X1', 'LARGE', 'A%', 'N%'];
const STRING_NAMES = ['A$', 'B$', 'NAME$'];
const TEXTS = ['""', '"A"', '"AB"', '"HELLO"', '" 12"', '"-3.5E1X"', '"A,B:C"', '"to"'];
const RELATIONS = ['=', '<', '>', '<=', '>=', '<>', '=<', '><'];
const ITEMS = ['1', '2.5', '-7', ' 12 ', '', 'WORD', '"Q,R"', '"OPEN', '"A"B', '1E2', '+', '3X'];
const SLIPS = [...'(),;:"$%=+- 1A.E<?', 'TO', 'THEN', 'STEP', 'NOT', 'FN', 'AND', 'TAB(', 'GO', 'DATA', 'REM', ''];
const INEXACT = ['SQR', 'LOG', 'EXP', 'ATN', '1/', '3^', 'COS'];

export function randomBasic({ below, pick }) {
  const oneOf = (...makers) => pick(makers)();
  const some = (maker, separator = () => ',', most = 3) =>
    Array.from({ length: 1 + below(most) }, maker).reduce((text, item) => text + separator() + item);
  const small = () =>
    oneOf(
      () => `${below(5)}`,
      () => `${below(13)}`,
      () => pick(['I', 'J', 'N%', '-1']),
    );
  const subscripts = () => `(${below(6) ? small() : `${small()},${small()}`})`;
  const numberName = () => (below(5) ? pick(NUMBER_NAMES) : pick(['A', 'T', 'T%']) + subscripts());
  const stringName = () => (below(5) ? pick(STRING_NAMES) : `T$${subscripts()}`);
  const anyName = () => oneOf(numberName, stringName);

  function number(depth = 2) {
    if (depth === 0 || below(4) === 0) return oneOf(() => pick(NUMBERS), small, numberName);
    const [inner, text] = [() => number(depth - 1), () => string(depth - 1)];
    return oneOf(
      () => inner() + pick(['+', '-', ' AND ', ' OR ']) + inner(),
      () => inner() + pick(['*2', '*3', '/2', '/4', '*.5', '*-1', '*0']),
      () => inner() + pick(RELATIONS) + inner(),
      () => `(${text()}${pick(RELATIONS)}${text()})`,
      () => `${pick(['', '', '-', 'NOT', 'INT', 'ABS', 'SGN', 'FNF', '+'])}(${inner()})`,
      () => pick(['-', 'NOT ']) + inner(),
      () => `${pick(['LEN', 'ASC', 'VAL'])}(${text()})`,
      () => (below(8) ? 'POS(0)' : oneOf(text, () => `${inner()}/0`)),
    );
  }

  function string(depth = 2) {
    if (depth === 0 || below(3) === 0) return oneOf(() => pick(TEXTS), stringName);
    const text = () => string(depth - 1);
    return oneOf(
      () => `${text()}+${text()}`,
      () => `${text()}+(${text()})`,
      () => `${pick(['LEFT$', 'RIGHT$', 'MID$'])}(${text()},${small()})`,
      () => `MID$(${text()},${small()},${small()})`,
      () => `STR$(${number(depth - 1)})`,
      () => `CHR$(${pick(['65', '48+I', '32', '256', '97.5'])})`,
    );
  }

  const printItem = () => oneOf(number, number, string, string, () => `${pick(['TAB', 'SPC'])}(${small()}*3)`);
  const print = () => pick(['PRINT ', '?']) + some(printItem, () => pick([';', ';', ','])) + pick(['', '', ';', ',']);
  const assignment = () =>
    pick(['', '', 'LET ']) +
    oneOf(
      () => `${numberName()}=${number()}`,
      () => `${stringName()}=${string()}`,
    );
  const loop = () =>
    `FOR ${pick(['I', 'J'])}=${small()} TO ${small()}${pick(['', '', ' STEP 2', ' STEP -1', ' STEP 1.5'])}`;
  const next = () => `NEXT${pick(['', '', ' I', ' J', ' J,I'])}`;

  /** `later` gives the number of a line further on, so that only FOR can loop. */
  function statement(later) {
    return oneOf(
      print,
      print,
      assignment,
      assignment,
      () => `${loop()}:${oneOf(print, assignment)}:NEXT`,
      () => oneOf(loop, loop, next),
      () =>
        `IF ${number(1)}${pick(['+0', '>1', '=0'])} ${oneOf(
          () => `THEN ${statement(later)}`,
          () => `${pick(['THEN', 'GOTO'])} ${later()}`,
        )}`,
      () =>
        oneOf(
          () => `${pick(['GOTO', 'GO TO', 'GOSUB', 'GOSUB'])} ${later()}`,
          () => `ON ${small()} ${pick(['GOTO', 'GOSUB'])} ${some(later)}`,
        ),
      () =>
        oneOf(
          () => `DATA ${some(() => pick(ITEMS))}`,
          () => `READ ${some(anyName, undefined, 2)}`,
        ),
      () =>
        oneOf(
          () => `DIM ${some(() => pick(['A', 'T', 'T%', 'T$']) + subscripts(), undefined, 2)}`,
          () => `DEF FNF(${pick(['A', 'I', 'Z'])})=${number(1).replaceAll('FNF', 'ABS')}`,
          () => `INPUT ${pick(['', '"SAY";'])}${some(anyName, undefined, 2)}`,
          () => `GET ${anyName()}`,
          () => `POKE 7000,${number(1)}:PRINT PEEK(7000)`,
          () => pick(['RETURN', 'RETURN', 'RESTORE', 'END', 'STOP', 'CLEAR', 'REM A:B', 'NULL 0']),
        ),
    );
  }

  function withSlips(text, oneIn) {
    const characters = [...text];
    if (below(oneIn) === 0) characters.splice(below(characters.length + 1), below(3), pick(SLIPS));
    return characters.join('');
  }

  const line = (later) =>
    some(
      () => statement(later),
      () => ':',
      2,
    );
  const inexact = () => `PRINT ${pick(INEXACT)}(${pick(['', '', '-'])}${below(100) / pick([1, 10, 100])})`;

  return {
    directLine: () =>
      below(12)
        ? withSlips(
            line(() => 10),
            3,
          )
        : inexact(),
    /** The lines to type: a program, RUN, and answers or commands. */
    programSession() {
      const count = 2 + below(5);
      const lines = Array.from({ length: count }, (_, index) => {
        const later = () => 10 * (index + 2 + below(count - index));
        return `${10 * (index + 1)} ${withSlips(line(later), 12)}`;
      });
      const afterwards = () =>
        oneOf(
          () => some(() => pick(ITEMS)),
          () => pick(['CONT', 'CONT', 'GOTO 20', 'RETURN', 'NEXT', 'LIST 20', 'LIST-30', 'LIST 25-', 'RUN 20']),
          print,
        );
      return [...lines, 'RUN', ...Array.from({ length: 3 }, afterwards)];
    },
  };
}
