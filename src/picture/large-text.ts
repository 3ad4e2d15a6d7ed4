// Where text goes when each cell of the display is several characters wide. Left in their cells, the letters of a word
// would stand apart, as in S C O R E.

/** Printable characters with no more than one space between them. */
const PHRASE = /[!-~]+(?: [!-~]+)*/g;
const WORD = /[A-Za-z\d]{2}/;

/**
 * For each cell of a row that is among graphics, its column on the terminal. A phrase closes up about its middle, or
 * against the edge that it touches. Anything else, such as a lone letter that is a game's piece, keeps its place.
 */
export function columnsAmongGraphics(row: string, scale: number): number[] {
  const columns = Array.from(row, (_, column) => column * scale);
  for (const { 0: phrase, index } of row.matchAll(PHRASE)) {
    if (!WORD.test(phrase)) continue;
    const spare = phrase.length * (scale - 1);
    const indent =
      index === 0 && phrase.length < row.length
        ? 0
        : index > 0 && index + phrase.length === row.length
          ? spare
          : spare >> 1;
    for (let offset = 0; offset < phrase.length; offset++) columns[index + offset] = index * scale + indent + offset;
  }
  return columns;
}

/** With no graphics to keep in step with, whole rows close up, so that tables keep their columns. */
export function columnsOfPage(cells: number, scale: number): number[] {
  return Array.from({ length: cells }, (_, column) => ((cells * (scale - 1)) >> 1) + column);
}
