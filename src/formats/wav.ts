// WAV files. The library reads and writes the chunks; the samples stay where they are, since a tape can be very long.
import { UserError } from '../common/errors.js';
import { lazyPackage } from '../common/lazy.js';
import { Notices } from '../common/notices.js';
import type { Tape } from './content.js';
import { decodeTape } from './tape/decoder.js';
import { demodulate, modulate, type Samples } from './tape/modem.js';
import { shortName } from './tape/signal.js';

const wavefile = lazyPackage<typeof import('wavefile')>('wavefile');

const TAPE_SAMPLE_RATE = 44_100;
const CHUNK_HEADER = 8;
const RATES = { lowest: 7000, highest: 384_000 } as const;
const ENCODING = { INTEGER: 1, FLOAT: 3, EXTENSIBLE: 0xfffe } as const;

interface FormatChunk {
  audioFormat: number;
  numChannels: number;
  sampleRate: number;
  bitsPerSample: number;
  subformat: number[];
}

type SampleReader = (view: DataView, offset: number, littleEndian: boolean) => number;

const SAMPLE_READERS: Readonly<Record<string, SampleReader | undefined>> = {
  '1/8': (view, offset) => view.getUint8(offset) - 128,
  '1/16': (view, offset, little) => view.getInt16(offset, little),
  '1/24': (view, offset, little) =>
    view.getInt16(little ? offset + 1 : offset, little) * 256 + view.getUint8(little ? offset : offset + 2),
  '1/32': (view, offset, little) => view.getInt32(offset, little),
  '3/32': (view, offset, little) => view.getFloat32(offset, little),
  '3/64': (view, offset, little) => view.getFloat64(offset, little),
};

export function isWav(file: Uint8Array): boolean {
  return /^(RIFF|RIFX|RF64)[\s\S]{4}WAVE/.test(String.fromCharCode(...file.subarray(0, 12)));
}

/** Of a stereo recording, the channel that gives the most is taken: one may be silent, worn or inverted. */
export function readWavTape(file: Uint8Array, notices: Notices): Tape {
  const worth = ({ files, damaged }: Tape): number => 1000 * files.length + damaged.length;
  const tapes = readChannels(file, notices).map((channel) => decodeTape(demodulate(channel)));
  const best = tapes.reduce((better, tape) => (worth(tape) > worth(better) ? tape : better));
  for (const { name, bytes } of tapes.flatMap(({ files }) => files)) {
    if (!best.files.some((other) => Buffer.compare(other.bytes, bytes) === 0))
      notices.warn(`${shortName(name)} is only on the other channel, and is not used`, {}, 'save that channel alone');
  }
  return best;
}

export function writeWavTape(tape: Tape): Uint8Array {
  const samples = modulate(tape.pulses(), TAPE_SAMPLE_RATE);
  return Buffer.concat([wavHeader(TAPE_SAMPLE_RATE, samples.byteLength), new Uint8Array(samples.buffer)]);
}

/** The header for 16-bit mono samples, which can then be written straight after it. */
export function wavHeader(rate: number, dataBytes: number): Uint8Array {
  const wav = new (wavefile().WaveFile)();
  wav.fromScratch(1, rate, '16', []);
  const header = Buffer.from(wav.toBuffer());
  const size = Math.min(dataBytes, 0xffffff00);
  header.writeUInt32LE(header.length - 8 + size, 4);
  header.writeUInt32LE(size, header.length - 4);
  return header;
}

export function readChannels(file: Uint8Array, notices: Notices = new Notices()): Samples[] {
  const wav = new (wavefile().WaveFile)();
  try {
    // A Buffer's slices share its memory.
    wav.fromBuffer(Buffer.from(file.buffer, file.byteOffset, file.length));
  } catch {
    throw new UserError('the WAV file is damaged: its header cannot be read');
  }
  const { audioFormat, numChannels, sampleRate: rate, bitsPerSample, subformat } = wav.fmt as FormatChunk;
  const read = SAMPLE_READERS[`${audioFormat === ENCODING.EXTENSIBLE ? subformat[0] : audioFormat}/${bitsPerSample}`];
  if (!read || numChannels < 1) throw new UserError('this kind of WAV is not supported', {}, 'save it as plain PCM');
  if (rate < RATES.lowest || rate > RATES.highest)
    throw new UserError(`a sample rate of ${rate} Hz is not supported`, {}, 'use 8 to 384 kHz');
  if (numChannels > 2) notices.warn(`it has ${numChannels} channels, and only the first two are read`);
  const samples = allSamples(file, (wav.data as { samples: Uint8Array }).samples, notices);
  const view = new DataView(samples.buffer, samples.byteOffset, samples.length);
  const [size, little] = [bitsPerSample / 8, wav.container !== 'RIFX'];
  const length = Math.floor(samples.length / (size * numChannels));
  return Array.from({ length: Math.min(numChannels, 2) }, (_, channel) => ({
    rate,
    length,
    at: (index) => read(view, (index * numChannels + channel) * size, little),
  }));
}

/**
 * A recorder that was stopped short leaves too small a length in the header. What follows is then sound, and no chunk.
 */
function allSamples(file: Uint8Array, declared: Uint8Array, notices: Notices): Uint8Array {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const start = declared.length > 0 ? declared.byteOffset - file.byteOffset : bytes.indexOf('data', 12) + CHUNK_HEADER;
  const rest = bytes.subarray(start + declared.length + (declared.length % 2));
  const isChunk =
    rest.length < CHUNK_HEADER ||
    (/^[\w ]{4}|^ID3|^TAG/.test(rest.toString('latin1', 0, 4)) &&
      (rest.length < 0x1000 || Math.min(rest.readUInt32LE(4), rest.readUInt32BE(4)) <= rest.length));
  if (isChunk) return declared;
  notices.note('the length in its header is too short, so it is read to the end of the file');
  return bytes.subarray(start);
}
