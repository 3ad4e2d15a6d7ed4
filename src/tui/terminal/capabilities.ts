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
