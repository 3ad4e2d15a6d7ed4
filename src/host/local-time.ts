/** The host's local time, as `2026-12-20 14:05:09`. */
export function localTime(time: Date): string {
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

/** Where the clock card starts: the time given, or for `now` the host's local time. */
export function clockStart(time: string): string {
  return time === 'now' ? localTime(new Date()) : time;
}
