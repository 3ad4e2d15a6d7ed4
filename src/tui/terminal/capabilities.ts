export interface Capabilities {
  unicode: boolean;
  colour: boolean;
}

/** The Linux console's font has no braille, whatever the locale says. */
export function capabilitiesOf(env: NodeJS.ProcessEnv, platform: string): Capabilities {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG;
  const term = env.TERM ?? '';
  return {
    unicode: (locale ? /utf-?8/i.test(locale) : platform === 'win32') && term !== 'linux',
    colour: !env.NO_COLOR && !/^vt\d|mono|-m$/.test(term),
  };
}

/** These draw the colour card's 2 x 3 blocks themselves, and need no font for them. */
export function drawsSextants(identity: string): boolean {
  return /^(kitty|foot|ghostty|wezterm|vte|iterm2|contour)/i.test(identity);
}

/**
 * Whether a terminal that gives this name and version draws octants itself. Elsewhere they depend on a very recent
 * font, and some multiplexers drop them.
 */
export function drawsOctants(identity: string): boolean {
  const [, name = '', major, minor] = /^(\w+)\W+(\d+)\.(\d+)/.exec(identity) ?? [];
  const version = 1000 * Number(major) + Number(minor);
  return version >= ({ kitty: 40, foot: 1020, ghostty: 1000 }[name.toLowerCase()] ?? Number.POSITIVE_INFINITY);
}
