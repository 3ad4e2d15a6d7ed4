import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = process.env.MICROTAN_DISKS;

/** One of geo255's two images. If it is not to hand, the test is skipped and says so. */
export function originalDisk(context, name) {
  context.skip(!FOLDER || !existsSync(join(FOLDER, name)), `needs ${name}: give its folder in MICROTAN_DISKS`);
  return readFileSync(join(FOLDER, name));
}

/** An image in which every byte of a sector is its number in the image, but for the first, which is its track. */
export function numberedImage(tracks = 40, sectors = 10) {
  return Uint8Array.from({ length: tracks * sectors * 256 }, (_, at) => (at % 256 ? at >> 8 : (at >> 8) / sectors));
}

export const sectorOf = (image, track, sector) => [...image.subarray((track * 10 + sector - 1) * 256).subarray(0, 256)];

/**
 * A small driver for the disk card. `command` gives the command in A and returns the status. `read` and `write` do
 * the same, moving bytes from `buffer` on, and leave their count in `count`.
 */
export const DRIVER = `
STATUS = $BF90
TRACK = $BF91
SECTOR = $BF92
DATA = $BF93
CONTROL = $BF94
READY = $60
count = $80
pointer = $82
buffer = $1000
command: jsr begin
finish: lda CONTROL
        lsr
        bcc finish
        lda STATUS
        rts
begin:  ldx #<buffer
        stx pointer
        ldx #>buffer
        stx pointer+1
        ldy #0
        sta STATUS
        rts
read:   jsr begin
@wait:  lda CONTROL
        bmi @byte
        lsr
        bcc @wait
        bcs done
@byte:  lda DATA
        sta (pointer),y
        iny
        bne @wait
        inc pointer+1
        bne @wait
write:  jsr begin
@next:  lda (pointer),y
        tax
@wait:  lda CONTROL
        bmi @byte
        lsr
        bcc @wait
        bcs done
@byte:  stx DATA
        iny
        bne @next
        inc pointer+1
        bne @next
done:   sty count
        lda pointer+1
        sec
        sbc #>buffer
        sta count+1
        lda STATUS
        rts
store:  sta STATUS,x
        rts
`;

/** Fills track 0, sector 2 with the key that is typed, and says the status, for each key. */
export const SCRIBE = `.include "microtan.inc"
start:  lda #READY
        sta CONTROL
        lda #'>'
        jsr OUTALL
@key:   jsr JPLKB
        lda ICHAR
        ldy #0
:       sta buffer,y
        iny
        bne :-
        lda #2
        sta SECTOR
        lda #$A0
        jsr write
        pha
        lda #'='
        jsr OUTALL
        pla
        jsr JHXPN
        jmp @key
${DRIVER}`;
