import type { z as Zod } from 'zod';

export type Schema = Zod.ZodType;

/** What a part uses to say which saved states it can trust. The schema library is loaded only to open a snapshot. */
export interface SchemaKit {
  z: typeof Zod;
  whole(least: number, most: number): Schema;
  flag: Schema;
  byte: Schema;
  word: Schema;
  count: Schema;
  /** A cycle that has been, and one that is to come or is `NEVER`. */
  past: Schema;
  due: Schema;
}
