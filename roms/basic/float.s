; Adding, subtracting and comparing, and the rounding that all arithmetic ends with. Each operation leaves
; arg OPERATOR acc in acc, rounded to the nearest number, or on a tie to the even one.

subtract:
        lda acc_sign
        eor #$80
        sta acc_sign
add:    lda arg
        beq @nothing
        ldx acc
        bne @align
        jmp arg_to_acc
@nothing:
        lda acc
        beq zero_acc
        rts
@align: ldx #0
        stx exponent_high
        stx guard
        sec
        sbc acc
        beq @aligned
        bcc @shift_arg
        ldy arg
        sty acc
        jsr shift_right
        sec
        bcs @aligned
@shift_arg:
        eor #$FF
        adc #1
        ldx #arg - acc
        jsr shift_right
        lda acc_sign
        eor arg_sign
        bpl @sum
        lda #0
        sec
        sbc guard
        sta guard
        jmp difference
@aligned:
        lda acc_sign
        eor arg_sign
        bmi difference
@sum:   clc
        each adc, acc+1, arg+1, 4
        jcc round
        rotate_right acc+1, 4
        lda guard
        ror
        bcc @carried
        ora #1
@carried:
        sta guard
        jmp raise_exponent

zero_acc:
        lda #0
        .repeat 6, byte
        sta acc + byte
        .endrepeat
        rts

; The carry is that of the guard bytes.
difference:
        each sbc, acc+1, arg+1, 4
        bcs normalise
        lda acc_sign
        eor #$80
        sta acc_sign
        sec
        lda #0
        sbc guard
        sta guard
        .repeat 4, byte
        lda #0
        sbc acc + 4 - byte
        sta acc + 4 - byte
        .endrepeat
; Shifts acc and its guard left until the top bit is set. The exponent has a high byte until it has been checked.
normalise:
        ldx #0
        lda acc+1
        bmi round
        bne @bit
@byte:  cpx #32
        beq zero_acc
        txa
        clc
        adc #8
        tax
        lda acc+2
        ldy acc+3
        sty acc+2
        ldy acc+4
        sty acc+3
        ldy guard
        sty acc+4
        ldy #0
        sty guard
        cmp #0
        beq @byte
        bmi @shifted
@bit:   inx
        asl guard
        rotate_left acc+2, 3
        rol
        bpl @bit
@shifted:
        sta acc+1
        stx bits
        lda acc
        sec
        sbc bits
        sta acc
        bcs round
        dec exponent_high
round:  lda guard
        bpl check_range
        asl
        bne @up
        lda acc+4
        lsr
        bcc check_range
@up:    .repeat 4, byte
        inc acc + 4 - byte
        bne check_range
        .endrepeat
        lda #$80
        sta acc+1
        asl
        sta guard
raise_exponent:
        inc acc
        bne round
        inc exponent_high
        jmp round
check_range:
        lda exponent_high
        bmi @underflow
        jne overflow
        lda acc
        beq @underflow
        rts
@underflow:
        jmp zero_acc

; Shifts the fraction of the number at acc+X right by A bits, into the guard. Keeps X.
shift_right:
        ldy #0
        sty guard
        sty sticky
        cmp #48
        bcc @byte
        lda #48
@byte:  cmp #8
        bcc @bits
        ldy guard
        beq @move
        sty sticky
@move:  ldy acc+4,x
        sty guard
        .repeat 3, byte
        ldy acc + 3 - byte,x
        sty acc + 4 - byte,x
        .endrepeat
        ldy #0
        sty acc+1,x
        sbc #8
        bcs @byte
@bits:  tay
        beq @mark
        lda guard
@bit:   lsr acc+1,x
        ror acc+2,x
        ror acc+3,x
        ror acc+4,x
        ror
        bcc @kept
        ora #1
@kept:  dey
        bne @bit
        sta guard
@mark:  lda sticky
        beq @done
        lda guard
        ora #1
        sta guard
@done:  rts

; Returns LESS, EQUAL or GREATER, for how arg stands to acc.
compare:
        lda arg
        bne @not_zero
        lda acc
        beq @equal
        lda acc_sign
        bmi @greater
        bpl @less
@not_zero:
        ldx acc
        beq @by_sign
        lda arg_sign
        eor acc_sign
        bmi @by_sign
        compare_bytes arg, acc, 5
        beq @equal
        ror
        eor arg_sign
        bmi @greater
@less:  lda #LESS
        rts
@by_sign:
        lda arg_sign
        bmi @less
@greater:
        lda #GREATER
        rts
@equal: lda #EQUAL
        rts

arg_to_acc:
        .repeat 6, byte
        lda arg + byte
        sta acc + byte
        .endrepeat
        rts

acc_to_arg:
        ldx #5
@byte:  lda acc,x
        sta arg,x
        dex
        bpl @byte
        rts

negate: lda acc
        beq @done
        lda acc_sign
        eor #$80
        sta acc_sign
@done:  rts

fn_abs: jsr check_number
        lsr acc_sign
        rts

fn_sgn: jsr check_number
        lda acc
        beq @done
        ldy #1
        lda #0
        jmp float_magnitude
@done:  rts
