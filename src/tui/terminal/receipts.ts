/** How long to wait for an answer: briefly, until the terminal has answered twice and so can be relied on. */
const PATIENCE_MS = { unproven: 100, proven: 30_000 } as const;
const LEAVING_MS = 2000;

/** Counts the questions that the terminal has yet to answer. An answer shows that all before it has been drawn. */
export class Receipts {
  private owed = 0;
  private answered = 0;
  private askedAt = 0;
  private waiters: (() => void)[] = [];

  get isWaiting(): boolean {
    return this.owed > 0 && performance.now() - this.askedAt < PATIENCE_MS[this.answered > 1 ? 'proven' : 'unproven'];
  }

  get hasEverAnswered(): boolean {
    return this.answered > 0;
  }

  asked(): void {
    this.owed = this.isWaiting ? this.owed + 1 : 1;
    this.askedAt = performance.now();
  }

  received(): void {
    this.answered++;
    this.owed = Math.max(0, this.owed - 1);
    if (this.owed === 0) for (const waiter of this.waiters.splice(0)) waiter();
  }

  /** An answer that came after we had left would be typed at the shell. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      if (!this.isWaiting || !this.hasEverAnswered) return resolve();
      const timer = setTimeout(resolve, this.answered > 1 ? LEAVING_MS : PATIENCE_MS.unproven);
      this.waiters.push(() => resolve(clearTimeout(timer)));
    });
  }
}
