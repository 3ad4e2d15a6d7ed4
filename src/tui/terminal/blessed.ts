// blessed, loaded on first use, with the parts of it that its typings leave out.
import type Blessed from 'blessed';
import { lazyPackage } from '../../common/lazy.js';

export type Screen = Blessed.Widgets.Screen & {
  lines: ([attributes: number, character: string][] & { dirty: boolean })[];
  enter(): void;
  leave(): void;
};

interface Internals {
  Tput: { ipaths: string[] };
  unicode: { charWidth(character: string): number };
}

export const blessed = lazyPackage<typeof Blessed & Internals>('blessed');
