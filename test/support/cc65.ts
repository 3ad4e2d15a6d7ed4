import { spawnSync } from 'node:child_process';

const IS_INSTALLED = !spawnSync('cl65', ['--version']).error;

/** Skips the test, and says why, where cc65 is not installed. */
export function needsCc65(context) {
  context.skip(!IS_INSTALLED, 'needs cl65, from the cc65 package');
}
