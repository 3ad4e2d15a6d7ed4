// The files inside a zip, on a tape or on a disk, each by the name that chooses it.

import { attempt } from '../common/attempt.js';
import { UserError } from '../common/errors.js';
import { Notices } from '../common/notices.js';
import { recognise } from './recognise.js';
import { isDiskImage } from './tandos/read.js';
import { openVolume } from './tandos/volume.js';
import { shortName } from './tape/signal.js';
import { isZip, readZip } from './zip.js';

export interface Members {
  container: 'zip' | 'tape' | 'disk';
  names: string[];
}

export function membersOf(file: Uint8Array): Members | undefined {
  if (isZip(file))
    return { container: 'zip', names: [...readZip(file)].flatMap(([name, bytes]) => namesInZip(name, bytes)) };
  if (isDiskImage(file)) return { container: 'disk', names: namesOnDisk(file) };
  const reader = recognise(file);
  const tape = reader && /WAV|T65/.test(reader.format) ? reader.read(new Notices(), {}) : undefined;
  if (tape?.kind !== 'tape') return undefined;
  return {
    container: 'tape',
    names: [...new Set([...tape.files, ...tape.damaged].map(({ name }) => shortName(name)))],
  };
}

function namesInZip(member: string, bytes: Uint8Array): string[] {
  const onDisk = isDiskImage(bytes) ? attempt(() => namesOnDisk(bytes)) : undefined;
  return onDisk && !(onDisk instanceof UserError) ? onDisk.map((name) => `${member}/${name}`) : [member];
}

function namesOnDisk(image: Uint8Array): string[] {
  return openVolume(image).files.map(({ name }) => name);
}
