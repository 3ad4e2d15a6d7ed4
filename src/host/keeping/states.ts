// The folder of states kept from terminal runs. Each run has a snapshot of its own there, so two at once lose neither.
import { closeSync, existsSync, openSync, readdirSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../common/errors.js';
import { aboutSnapshot } from '../../formats/snapshot.js';
import { withFile } from '../files/read.js';
import { isRunning } from '../files/temporary.js';
import { makeFolder, writeWhole } from '../files/write.js';
import { lastStateFile, statesFolder } from '../paths.js';

const STATES_KEPT = 10;
const STATE_NAME = /^\d+-(\d+)-\d+\.snap$/;
const HEAD_BYTES = 2048;

interface KeptState {
  file: string;
  time: Date;
  /** The process that wrote it. */
  pid: number | undefined;
}

let statesMade = 0;

export function newStateFile(): string {
  return join(statesFolder(), `${Date.now()}-${process.pid}-${statesMade++}.snap`);
}

/** The latest first. */
export function keptStates(): KeptState[] {
  const folder = statesFolder();
  const names = existsSync(folder) ? withFile(folder, 'read', () => readdirSync(folder)) : [];
  const ours = names.filter((name) => STATE_NAME.test(name));
  const files = ours.map((name) => ({
    file: join(folder, name),
    pid: Number(STATE_NAME.exec(name)?.[1]) || undefined,
  }));
  return [...files, ...(hasUnlistedLastState() ? [{ file: lastStateFile(), pid: undefined }] : [])]
    .flatMap((state) => {
      // Another run may have just removed it.
      const time = statSync(state.file, { throwIfNoEntry: false })?.mtime;
      return time ? [{ ...state, time }] : [];
    })
    .sort((first, second) => second.time.getTime() - first.time.getTime());
}

/** The file of the state with this number in `microtan states`. */
export function stateFile(number: number): string {
  const states = keptStates();
  if (states.length === 0)
    throw new UserError('there is nothing to resume', {}, 'the state is kept as you work on a terminal');
  if (number > states.length)
    throw new UserError(
      `there is no state ${number}`,
      {},
      `"microtan states" lists the ${states.length} that are kept`,
    );
  return states[number - 1].file;
}

/** What was running, if the snapshot says. */
export function aboutState(file: string): string | undefined {
  return withFile(file, 'read', () => {
    const head = Buffer.alloc(HEAD_BYTES);
    const descriptor = openSync(file, 'r');
    try {
      return aboutSnapshot(head.toString('utf8', 0, readSync(descriptor, head)));
    } finally {
      closeSync(descriptor);
    }
  });
}

export function writeState(file: string, snapshot: Uint8Array): void {
  const isNew = !existsSync(file);
  makeFolder(statesFolder());
  writeWhole(file, snapshot);
  if (!isNew) return;
  for (const { file: old, pid } of keptStates().slice(STATES_KEPT)) {
    const isInUse = pid !== undefined && pid !== process.pid && isRunning(pid);
    if (!isInUse && old !== lastStateFile()) withFile(old, 'written', () => rmSync(old, { force: true }));
  }
}

/** `last.snap` is a copy of the state that was left last. One that is no copy is first moved in among the others. */
export function writeLastState(snapshot: Uint8Array): void {
  const file = lastStateFile();
  if (hasUnlistedLastState())
    withFile(file, 'written', () => renameSync(file, join(statesFolder(), `${Date.now()}-0-0.snap`)));
  writeWhole(file, snapshot);
}

/** Version 0.1 kept only `last.snap`, and did not say in it what was running. */
function hasUnlistedLastState(): boolean {
  return existsSync(lastStateFile()) && aboutState(lastStateFile()) === undefined;
}
