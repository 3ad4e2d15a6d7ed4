; A bug to find with the debugger. It is meant to print five stars; docs/tutorial.md shows why it does not.

        .include "microtan.inc"
        .org $0400

start:  jsr OUTRET
count:  ldx #5
star:   lda #'*'
        jsr OUTALL
        dex
        bne count
done:   brk
