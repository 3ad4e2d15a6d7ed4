export { getFromDisk, listDisk, newDisk, putOnDisk } from './disk-commands.js';
export { assembleFile, convertFile, disassembleFile } from './file-commands.js';
export { describeFile } from './info-command.js';
export { addRoms, listRoms } from './rom-commands.js';
export { listStates } from './states-command.js';
