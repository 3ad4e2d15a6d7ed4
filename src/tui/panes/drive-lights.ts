import type { Drive } from '../../machines/drive.js';

/** A light stays on this long, so that a short transfer can be seen. */
export const LIGHT_MS = 300;

/** Which drive has been at work lately. */
export class DriveLights {
  private last: { unit: number; activity: 'reading' | 'writing'; at: number } | undefined;

  get lit(): { unit: number; activity: 'reading' | 'writing' } | undefined {
    return this.last && performance.now() - this.last.at < LIGHT_MS ? this.last : undefined;
  }

  /** To be called at each frame. */
  watch(drives: readonly Drive[]): void {
    for (const [unit, { activity }] of drives.entries())
      if (activity) this.last = { unit, activity, at: performance.now() };
  }
}
