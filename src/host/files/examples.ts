// The programs in the package's examples folder.
import { readdirSync } from 'node:fs';
import { extname } from 'node:path';
import { UserError } from '../../common/errors.js';
import type { CpuName } from '../../machines/machine.js';
import { packagePath } from '../paths.js';
import { readText } from './read.js';

interface Example {
  name: string;
  file: string;
  /** The first sentence of the comment that it begins with. */
  about: string;
  cpu: CpuName;
}

export function listExamples(): Example[] {
  return readdirSync(packagePath('examples'))
    .filter((entry) => /\.(s|bas|c)$/.test(entry))
    .map((entry): Example => {
      const file = packagePath('examples', entry);
      const text = readText(file);
      const sentence = /^(?:;|\/\*|\d+ REM) (.*?)(?:\. |\.?$)/m.exec(text)?.[1] ?? '';
      // BASIC's remarks are in capitals.
      const about = entry.endsWith('.bas') ? sentence.charAt(0) + sentence.slice(1).toLowerCase() : sentence;
      return {
        name: entry.slice(0, -extname(entry).length),
        file,
        about,
        cpu: text.includes('.setcpu "8080"') ? '8080' : '6502',
      };
    })
    .sort((first, second) => (first.name < second.name ? -1 : 1));
}

export function findExample(wanted: string): Example {
  const examples = listExamples();
  const found = examples.find(({ name, file }) => [name, name + extname(file)].includes(wanted.toLowerCase()));
  if (found) return found;
  throw new UserError(
    wanted === '' ? '--example needs a name' : `there is no example called "${wanted}"`,
    {},
    `there are ${examples.map(({ name }) => name).join(', ')}`,
  );
}
