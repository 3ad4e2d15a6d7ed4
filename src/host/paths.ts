import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/** A file of the package, whether this code is running from src/ or from dist/. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return join(folder, ...parts);
}

export function romFolder(): string {
  return process.env.MICROTAN_ROMS || join(dataFolder(), 'roms');
}

export function statesFolder(): string {
  return join(dataFolder(), 'states');
}

export function lastStateFile(): string {
  return join(dataFolder(), 'last.snap');
}

export function tapesFolder(): string {
  return join(dataFolder(), 'tapes');
}

export function preferencesFile(): string {
  return join(dataFolder(), 'preferences.json');
}

function dataFolder(): string {
  return envPaths('microtan', { suffix: '' }).data;
}
