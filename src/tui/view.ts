// What is to be on the screen, as plain data.

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Style = 'plain' | 'bold' | 'inverse' | 'heading' | 'changed';

/** Cut off at `width`. An inverse one is padded out to it. */
export interface Text {
  x: number;
  y: number;
  width: number;
  text: string;
  style: Style;
}

export interface View {
  boxes: Rect[];
  texts: Text[];
}

/** A title and some lines, of which one may be the current one and parts may have just changed. */
export interface Pane {
  title: string;
  lines: string[];
  current?: number;
  changed?: { row: number; column: number; length: number }[];
}

export function inside({ x, y, width, height }: Rect): Rect {
  return { x: x + 1, y: y + 1, width: width - 2, height: height - 2 };
}

/** As many of the lines as fit, from the top. */
export function linesIn(
  { x, y, width, height }: Rect,
  lines: readonly string[],
  styleOf: (index: number) => Style = () => 'plain',
): Text[] {
  return lines
    .slice(0, Math.max(0, height))
    .map((text, index) => ({ x, y: y + index, width, text, style: styleOf(index) }));
}

/** A blessed box with its title in the top border. */
export function titledBox(rect: Rect, title: string, lines: readonly string[] = []): View {
  return {
    boxes: [rect],
    texts: [
      { x: rect.x + 2, y: rect.y, width: rect.width - 4, text: ` ${title} `, style: 'bold' },
      ...linesIn(inside(rect), lines),
    ],
  };
}

export function combine(...views: View[]): View {
  return { boxes: views.flatMap(({ boxes }) => boxes), texts: views.flatMap(({ texts }) => texts) };
}

/** Breaks a line at spaces where it can. */
export function wrap(line: string, width: number): string[] {
  if (line.length <= width || width < 1) return [line];
  return (
    line
      .match(new RegExp(`.{1,${width}}(?=\\s|$)|.{1,${width}}`, 'g'))
      ?.map((part, index) => (index > 0 ? part.trimStart() : part)) ?? [line]
  );
}
