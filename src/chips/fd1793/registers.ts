export const FDC = { STATUS: 0, TRACK: 1, SECTOR: 2, DATA: 3 } as const;

/** Bits 1, 2, 4 and 5 mean one thing after a command that moves the head, and another after the rest. */
export const STATUS = {
  BUSY: 0x01,
  INDEX: 0x02,
  DRQ: 0x02,
  TRACK_ZERO: 0x04,
  LOST_DATA: 0x04,
  NOT_FOUND: 0x10,
  HEAD_LOADED: 0x20,
  DELETED: 0x20,
  PROTECTED: 0x40,
} as const;

/** The command's top bits. */
export const COMMAND = {
  RESTORE: 0x00,
  SEEK: 0x10,
  STEP: 0x20,
  STEP_IN: 0x40,
  STEP_OUT: 0x60,
  READ_SECTOR: 0x80,
  WRITE_SECTOR: 0xa0,
  READ_ADDRESS: 0xc0,
  INTERRUPT: 0xd0,
  READ_TRACK: 0xe0,
  WRITE_TRACK: 0xf0,
} as const;

/** Its low bits: for moving the head, for sectors, and for Force Interrupt. */
export const FLAG = {
  VERIFY: 0x04,
  LOAD_HEAD: 0x08,
  UPDATE_TRACK: 0x10,
  DELETED_MARK: 0x01,
  COMPARE_SIDE: 0x02,
  SETTLE: 0x04,
  SIDE: 0x08,
  MULTIPLE: 0x10,
  AT_INDEX: 0x04,
  AT_ONCE: 0x08,
} as const;
