// Every command in the manual, run as it is printed.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HOST_COMMANDS } from '../../src/tui/commands/table.js';
import { workspace } from '../support/command.js';
import { atPrompt, KEY, onTerminal } from '../support/terminal.js';

const PAGES = [
  'README.md',
  'roms/README.md',
  'fixtures/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, 'utf8');
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)].map(([, kind, text]) => ({ kind, text }));

/** In a `console` block, `$ ` starts a command, the lines after it are its output, and `...` is anything. */
function runConsole(text, space) {
  for (const part of text.split(/^\$ /m).slice(1)) {
    const [command] = /^.*<<'END'\n[\s\S]*?\nEND\n|^.*\n/.exec(part);
    const expected = part
      .slice(command.length)
      .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
      .replaceAll('\\.\\.\\.', '.*');
    expect(space.shell(`set -o pipefail; ${command}`), command).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(new RegExp(`^${expected}$`)),
    });
  }
}

/** In an `sh` block, each line is run on a terminal, and quit if it shows the screen. */
async function runOnTerminal(text, space) {
  for (const line of text
    .trim()
    .split('\n')
    .filter((command) => command !== 'npm test')) {
    const command = line.startsWith('npm ') ? `cd "${resolve('.')}" && ${line}` : line;
    const terminal = onTerminal([], { space, shell: ['bash', '-c', `${command}; echo "exit $?"; sleep 60`] });
    await terminal.sees(/F10 quit|exit \d/);
    if (terminal.text().includes('F10 quit')) terminal.type(KEY.F10);
    await terminal.sees('exit 0');
  }
}

function runScript(text, space) {
  if (text.includes('vitest')) return expect(text).toBe(read('examples/multiply.test.js'));
  mkdirSync(space.path('node_modules'));
  symlinkSync(resolve('.'), space.path('node_modules/microtan'));
  space.write('example.mjs', text);
  expect(space.shell('node example.mjs').stdout).toBe(`${/\/\/ (.*)\n$/.exec(text)[1]}\n`);
}

const RUNNERS = { console: runConsole, sh: runOnTerminal, js: runScript };

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksOf(page).filter(({ kind }) => kind in RUNNERS);

  if (blocks.length > 0) {
    it('has commands that run as printed', async () => {
      const space = workspace();
      for (const { kind, text } of blocks) {
        await RUNNERS[kind](text, space);
      }
    });
  }

  it('links to files that exist, and names options that do', () => {
    const links = [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, link]) => join(dirname(page), link));
    const help = workspace().shell('microtan --help; microtan asm --help').stdout;
    const options = read(page).match(/(?<=[` ])--[a-z][a-z-]+/g) ?? [];
    expect([
      ...links.filter((link) => !existsSync(link)),
      ...options.filter((option) => !help.includes(option)),
    ]).toEqual([]);
  });
});

it("does what the README's tables say", async () => {
  const keysUnder = (heading) =>
    [
      ...read('README.md')
        .split(`## ${heading}`)[1]
        .split('\n## ')[0]
        .matchAll(/^\| (`.*Return) \|/gm),
    ]
      .flatMap(([, keys]) => [...keys.matchAll(/`(.*?)`|Return|Ctrl-J/g)])
      .map(([key, text]) => text ?? (key === 'Return' ? '\r' : '\n'))
      .join('');
  const terminal = await atPrompt();
  await terminal.type(keysUnder('TANBUG'), /│G400\* .*\n│0405 {2}/);
  await terminal.type(keysUnder('BASIC'), 'HELLO HELLO');
  await terminal.type('\x03', 'BREAK IN  10');
});

it('lists every host key', () => {
  const rows = read('docs/terminal.md').split('\n');
  expect(
    HOST_COMMANDS.filter(
      ({ key = '', letter }) =>
        !rows.some((row) => new RegExp(`^\\|[^|]*${key}[^|]*\\|[^|]*\\b${letter}\\b`, 'i').test(row)),
    ),
  ).toEqual([]);
});
