import type { Server, Socket } from 'node:net';
import { UserError } from '../../common/errors.js';
import { CR, LF } from '../../common/keys.js';
import { lazyPackage } from '../../common/lazy.js';
import { errorCode } from '../files/read.js';

const net = lazyPackage<typeof import('node:net')>('node:net');

const HOST = '127.0.0.1';
/** What the guest sent with nobody connected is kept up to this much, so that a client sees the prompt. */
const BACKLOG_BYTES = 512;
const GRACE_MS = 200;
const MOST_UNSENT_BYTES = 1 << 20;
const TELNET = { IAC: 0xff, WILL: 0xfb, BEGIN: 0xfa, END: 0xf0, ECHO: 1, NO_GO_AHEAD: 3 } as const;

/** Turns what a client sends into keys: without telnet's negotiation, and with every kind of line ending as Return. */
export class ClientDecoder {
  /** Whether the client has turned out to speak telnet. */
  isTelnet = false;
  private state: 'text' | 'command' | 'option' | 'inside' | 'insideCommand' = 'text';
  private previous = -1;
  /** Once a client has sent CR for Return, a lone LF from it is the LF key. */
  private sendsCr = false;

  decode(bytes: Uint8Array): number[] {
    return [...bytes].flatMap((byte) => (this.isNegotiation(byte) ? [] : this.key(byte)));
  }

  private key(byte: number): number[] {
    const afterCr = this.previous === CR;
    this.previous = byte;
    this.sendsCr ||= byte === CR;
    if (afterCr && (byte === LF || byte === 0)) return [];
    return [byte === LF && !this.sendsCr ? CR : byte];
  }

  private isNegotiation(byte: number): boolean {
    const { state } = this;
    if (state === 'text') this.state = byte === TELNET.IAC ? 'command' : 'text';
    else if (state === 'command')
      this.state = byte === TELNET.BEGIN ? 'inside' : byte >= TELNET.WILL && byte < TELNET.IAC ? 'option' : 'text';
    else if (state === 'inside') this.state = byte === TELNET.IAC ? 'insideCommand' : 'inside';
    else this.state = state === 'option' || byte === TELNET.END ? 'text' : 'inside';
    this.isTelnet ||= this.state === 'option';
    return state !== 'text' || byte === TELNET.IAC;
  }
}

/** The 6551's line as a TCP port on this computer only, for one client at a time. */
export class SerialPort {
  receive: (codes: number[]) => void = () => {};
  private client: Socket | undefined;
  private backlog: number[] = [];

  private constructor(private readonly server: Server) {
    server.on('connection', (socket) => {
      socket.on('error', () => socket.destroy());
      // A client may reconnect before its old connection's close event has arrived.
      setTimeout(() => this.accept(socket), this.client ? GRACE_MS : 0);
    });
  }

  static async open(port: number): Promise<SerialPort> {
    const server = net().createServer({ allowHalfOpen: true, noDelay: true });
    const serialPort = new SerialPort(server);
    await new Promise<void>((resolve, reject) => {
      server.on('error', (error) => {
        const reason = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : (errorCode(error) ?? error.message);
        reject(new UserError(`cannot listen on port ${port}: ${reason}`));
      });
      server.listen(port, HOST, resolve);
    });
    return serialPort;
  }

  get address(): string {
    const address = this.server.address();
    return `${HOST}:${typeof address === 'object' ? address?.port : address}`;
  }

  get connected(): boolean {
    return this.client !== undefined;
  }

  send(byte: number): void {
    if (!this.client) this.backlog = [...this.backlog.slice(1 - BACKLOG_BYTES), byte];
    else if (this.client.writableLength < MOST_UNSENT_BYTES) this.client.write(Uint8Array.of(byte));
  }

  /** A client's keys are read only once the last have been taken. One that has finished sending is then let go. */
  readyForMore(guestIsIdle: boolean): void {
    if (this.client?.readableEnded && guestIsIdle) this.client.end();
    else this.client?.resume();
  }

  close(): void {
    this.server.close();
    this.client?.destroySoon();
  }

  private accept(socket: Socket): void {
    if (socket.destroyed) return;
    if (this.client && !this.client.readableEnded) {
      socket.resume().end('The serial port is in use.\r\n', () => socket.destroySoon());
      return;
    }
    this.client?.destroy();
    this.client = socket;
    socket.write(Uint8Array.from(this.backlog.splice(0)));
    const decoder = new ClientDecoder();
    socket.on('data', (bytes: Buffer) => {
      const { isTelnet } = decoder;
      const codes = decoder.decode(bytes);
      // The guest echoes, a key at a time.
      if (decoder.isTelnet && !isTelnet)
        socket.write(Uint8Array.of(TELNET.IAC, TELNET.WILL, TELNET.ECHO, TELNET.IAC, TELNET.WILL, TELNET.NO_GO_AHEAD));
      if (codes.length > 1) socket.pause();
      this.receive(codes);
    });
    socket.on('close', () => {
      if (this.client === socket) this.client = undefined;
    });
  }
}
