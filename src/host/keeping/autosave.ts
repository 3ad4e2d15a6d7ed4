import { UserError } from '../../common/errors.js';
import type { Session } from '../../run/session.js';
import type { Notify } from '../roms/sockets.js';
import type { Recordings } from './recordings.js';
import { StateKeeper } from './state-keeper.js';

/** From a change to its being on disk. */
const DELAY_MS = 3000;

/** Keeps a terminal run's state, printing and recording on disk as it goes. While the guest waits it does nothing. */
export class Autosave {
  private keeper: StateKeeper | undefined;
  private timer: NodeJS.Timeout | undefined;
  private hasKept = false;
  private hasFailed = false;

  constructor(
    private readonly recordings: Recordings,
    private readonly notify: Notify,
  ) {}

  /** Starts a state of its own for what has just been opened, so that the work before it stays as it was left. */
  begin(session: Session, opened: string | undefined, isResumed: boolean): void {
    this.hasKept = this.attempt(() => this.keeper?.finish()) || this.hasKept;
    this.keeper = new StateKeeper(session, opened, isResumed);
  }

  /** To be called at each frame. */
  poll(): void {
    if (!this.keeper?.hasChanged() || this.timer) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.recordings.keep();
      this.attempt(() => this.keeper?.keep());
    }, DELAY_MS);
  }

  /** Says whether there is now a state of this run to resume. */
  finish(): boolean {
    clearTimeout(this.timer);
    this.hasFailed = false;
    return this.attempt(() => this.keeper?.finish()) || this.hasKept;
  }

  /** A full disk must not end the run, nor be reported every few seconds. */
  private attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (!this.hasFailed) this.notify(`the state was not kept for --resume: ${error.message}`);
      this.hasFailed = true;
      return undefined;
    }
  }
}
