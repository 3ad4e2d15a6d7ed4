// disk list, get, put and new: the files on a TANDOS image, with no machine.
import { statSync } from 'node:fs';
import { attempt } from '../common/attempt.js';
import { locate, UserError, UserErrors } from '../common/errors.js';
import { parseAddress } from '../common/hex.js';
import { listed } from '../common/listed.js';
import { Notices } from '../common/notices.js';
import type { Content } from '../formats/content.js';
import { stemOf } from '../formats/convert.js';
import { blankDisk } from '../formats/tandos/blank.js';
import { catalogueOf, describeGeometry, describeSpace } from '../formats/tandos/catalogue.js';
import { dataAsText } from '../formats/tandos/data-file.js';
import { describeHolding, findFile, readFile } from '../formats/tandos/files.js';
import { nameFrom } from '../formats/tandos/names.js';
import { contentOf } from '../formats/tandos/read.js';
import { withFileStored } from '../formats/tandos/store.js';
import { DISK_NAME_BYTES } from '../formats/tandos/system-sector.js';
import { openVolume } from '../formats/tandos/volume.js';
import { fileFor } from '../formats/tandos/write.js';
import { diskHolding, disksAmong } from '../formats/tandos/zipped.js';
import { isZip, readZip } from '../formats/zip.js';
import { checkPaths } from '../host/files/clashes.js';
import { type BuildOptions, Inputs, type OpenedFile } from '../host/files/inputs.js';
import { readBytes, splitAt, withFile } from '../host/files/read.js';
import { isDirect, writeWhole } from '../host/files/write.js';
import { DEFAULT_CONFIG } from '../machines/machine.js';
import { printLines, showWarnings } from './console.js';
import { type FileOptions, writeAs } from './file-commands.js';

interface PutOptions extends BuildOptions {
  name?: string;
  as?: string;
  go?: string;
  replace?: boolean;
}

export function listDisk(image: string): void {
  const disks = disksIn(image, new Inputs());
  const errors = [...disks].flatMap(([member, bytes]) => {
    const file = member === '' ? image : `${image}/${member}`;
    if (disks.size > 1) printLines([`${member}:`]);
    return printDirectory(bytes).map((error) => error.at({ file }));
  });
  if (errors.length > 0) throw new UserErrors(errors);
}

export function getFromDisk(image: string, wanted: string, output: string, options: Partial<FileOptions>): void {
  const inputs = new Inputs();
  const disks = disksIn(image, inputs);
  const { member, name } = locate({ file: image }, () => chooseDisk(disks, wanted));
  const file = member === '' ? image : `${image}/${member}`;
  const notices = new Notices(file);
  const volume = locate({ file }, () => openVolume(disks.get(member) ?? new Uint8Array()));
  const found = locate({ file }, () => findFile(volume, name, notices));
  const holding = locate({ file }, () => readFile(volume, found));
  checkPaths(inputs, { others: [splitAt(output)[0]] });
  if (holding.kind === 'data') {
    if (!/\.(txt|csv|dat|bdt)$/i.test(output))
      throw new UserError(`${found.name} is BASIC's data, which is written as text`, { file: output }, 'use .txt');
    writeWhole(output, dataAsText(holding.lines));
  } else {
    const content = locate({ file }, () => contentOf(found.name, holding, notices));
    writeAs(output, content, file, { ...options, machine: DEFAULT_CONFIG.model });
  }
  showWarnings(notices.list());
  printLines([`${found.name}: ${describeHolding(holding)}`]);
}

export function putOnDisk(image: string, argument: string, options: PutOptions): void {
  const inputs = new Inputs();
  const { content, file, notices: onReading } = openSource(inputs, argument, options);
  showWarnings(onReading);
  const notices = new Notices(file);
  const start = options.go === undefined ? undefined : startAddress(options.go, content);
  const newFile = locate({ file }, () =>
    fileFor(content, options.as ?? options.name ?? defaultName(file), notices, start),
  );
  if (isDirect(image))
    throw new UserError('it is a pipe or a device, which cannot be changed in place', { file: image });
  const before = readBytes(image);
  const after = locate({ file: image }, () => withFileStored(before, newFile, options.replace));
  const volume = openVolume(after);
  const holding = readFile(volume, findFile(volume, newFile.name, notices));
  checkPaths(inputs, { saves: [image] });
  writeWhole(image, after);
  showWarnings(notices.list());
  printLines([`${newFile.name}: ${describeHolding(holding)}`]);
}

export function newDisk(image: string, { name }: { name?: string }): void {
  const bytes = blankDisk(name ?? nameFrom(stemOf(image), DISK_NAME_BYTES));
  checkPaths(new Inputs(), { others: [image] });
  const old = withFile(image, 'written', () => statSync(image, { throwIfNoEntry: false }));
  if (old && (old.size > 0 || old.isBlockDevice()))
    throw new UserError('it exists already', { file: image }, 'remove it first, or choose another name');
  writeWhole(image, bytes);
}

/** By their names in a zip. An image that is not in one has no name. */
function disksIn(file: string, inputs: Inputs): Map<string, Uint8Array> {
  const bytes = inputs.bytes(file);
  if (!isZip(bytes)) return new Map([['', bytes]]);
  const disks = locate({ file }, () => disksAmong(readZip(bytes)));
  if (disks.size === 0) throw new UserError('there is no TANDOS disk image in the zip', { file });
  return disks;
}

function chooseDisk(disks: ReadonlyMap<string, Uint8Array>, name: string): { member: string; name: string } {
  const members = [...disks.keys()];
  const chosen = diskHolding(name, disks) ?? (members.length === 1 ? { member: members[0], name } : undefined);
  if (!chosen) throw new UserError(`there is no ${name} on any of ${listed(members)}`);
  return chosen;
}

/** Prints all that can be read, and gives what is wrong. */
function printDirectory(image: Uint8Array): UserError[] {
  const volume = attempt(() => openVolume(image));
  if (volume instanceof UserError) return [volume];
  const { rows, damage } = catalogueOf(volume);
  printLines([`Disk ${volume.name || 'with no name'}: ${describeGeometry(volume)}, ${describeSpace(volume)}`, ...rows]);
  return damage.map((reason) => new UserError(reason));
}

/** Without `--as`, the name both chooses from a zip, tape or disk and names the new file. */
function openSource(inputs: Inputs, argument: string, { name, as, define, includeDir }: PutOptions): OpenedFile {
  const building = { config: DEFAULT_CONFIG, define, includeDir };
  const chosen = attempt(() => inputs.open(argument, { ...building, name, nameIsShared: as === undefined }));
  if (!(chosen instanceof UserError)) return chosen;
  // On a tape of one file there is nothing to choose, so the name can only be for the disk.
  const whole = name === undefined || as !== undefined ? chosen : attempt(() => inputs.open(argument, building));
  if (whole instanceof UserError || whole.content.kind !== 'tape' || whole.content.files.length !== 1) throw chosen;
  return whole;
}

function defaultName(file: string): string {
  const name = nameFrom(stemOf(file));
  if (name === '') throw new UserError('its name has no letters or digits to use on the disk', {}, 'give --name');
  return name;
}

function startAddress(text: string, content: Content): number | false {
  if (text === 'none') return false;
  const { assembly, debugInfo } = content.kind === 'program' ? content : {};
  const lookUp = (name: string): number | undefined => assembly?.symbols.get(name) ?? debugInfo?.labels.get(name);
  return locate({ file: `--go ${text}` }, () => parseAddress(text, lookUp));
}
