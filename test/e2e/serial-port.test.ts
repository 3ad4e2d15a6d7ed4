import { connect } from 'node:net';
import { expect, it } from 'vitest';
import { ClientDecoder } from '../../src/host/live/serial-port.js';
import { workspace } from '../support/command.js';

async function serving(space = workspace()) {
  const run = space.start(['--serial-port', '0', '--speed', '20']);
  await expect.poll(() => run.output.stderr).toMatch(/at 127.0.0.1:\d+/);
  return { ...run, port: Number(/:(\d+)/.exec(run.output.stderr)[1]) };
}

function client(port) {
  let heard = '';
  const socket = connect(port, '127.0.0.1').on('data', (data) => {
    heard += data;
  });
  return { socket, hears: (text) => expect.poll(() => heard).toContain(text) };
}

it('serves one client at a time, and comes to no harm from a second or a dropped one', async () => {
  const { port, child, output, ended } = await serving();
  const first = client(port);
  first.socket.write('o120,100\n');
  await first.hears('TANBUG\r\nO120,100=DE\r\n');
  await client(port).hears('in use');
  first.socket.write('L400,2\r\n');
  await first.hears('0400 ');
  first.socket.resetAndDestroy();

  const third = client(port);
  third.socket.end('O1,2\n');
  await third.hears('O1,2=FF\r\n');
  child.stdin.end();
  expect(await ended).toEqual({ status: 0, signal: null });
  expect(output.stdout).toBe(
    'TANBUG\nO120,100=DE\nL400,2\n0400 00 00 00 00 00 00 00 00\n0408 00 00 00 00 00 00 00 00\nO1,2=FF\n',
  );
});

it('ends at a jam though standard input is still open', async () => {
  const { ended } = workspace().start(['--serial-port', '0', '--speed', '20', '--keys', 'M400,0,2<CR>G400<CR>']);
  expect(await ended).toEqual({ status: 4, signal: null });
});

it('says when the port is taken', async () => {
  const space = workspace();
  const { port } = await serving(space);
  expect(space.run(`--serial-port ${port}`)).toMatchObject({
    status: 2,
    stderr: `microtan: cannot listen on port ${port}: it is in use\n`,
  });
});

it.each([
  ['netcat', 'A\nB\n', 'A\rB\r'],
  ['telnet', '\xff\xfd\x03\xff\xfa\x18\x00x\xff\xf0A\r\0B\r\n', 'A\rB\r'],
  ['a raw terminal', 'A\rB\n', 'A\rB\n'],
])('understands %s', (_, sent, keys) => {
  const decoder = new ClientDecoder();
  expect(
    String.fromCharCode(...[...Buffer.from(sent, 'latin1')].flatMap((byte) => decoder.decode(Uint8Array.of(byte)))),
  ).toBe(keys);
});
