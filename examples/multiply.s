; A routine that multiplies A by X. The product's low byte comes back in A, and its high byte in X.

factor  = $50
low     = $51

        .org $0400

multiply:
        sta low
        stx factor
        lda #0
        ldx #8
        lsr low
@bit:   bcc @shift
        clc
        adc factor
@shift: ror
        ror low
        dex
        bne @bit
        tax
        lda low
        rts
