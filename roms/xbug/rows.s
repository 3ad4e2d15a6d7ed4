; The parts of a row of T or I:
;
;   0400 AD3412 LDA $1234       -4.

TEXT_COLUMN      = 12
CHARACTER_COLUMN = 28
PROMPT           = '!'

; The address, and `length` bytes from there.
print_code:
        jsr print_address
        jsr print_space
        ldy #0
@next:  lda (address),y
        jsr HEXPNT
        iny
        cpy length
        bne @next
        rts

; The same bytes as characters, which end the row. They go straight to the display, since the monitor would obey some.
show_characters:
        ldx length
@next:  txa
        tay
        dey
        lda (address),y
        pha
        txa
        clc
        adc #CHARACTER_COLUMN-1
        tay
        pla
        sta (ICURS),y
        dex
        bne @next
        beq hide_cursor

print_address:
        lda address+1
        jsr HEXPNT
        lda address
        jsr HEXPNT
        jmp hide_cursor

print_space:
        lda #' '
        jmp OPCHR

; Waits with the prompt for a cursor. Returns the key in A, and the column in Y.
prompt_for_key:
        lda #PROMPT
        jsr put_at_cursor
        jsr POLLKB
        lda #CURSOR
        jsr put_at_cursor
        lda ICHAR
        rts

; To column X of the same row.
move_cursor:
        jsr hide_cursor
        stx VDUIND
        rts

hide_cursor:
        lda #' '
put_at_cursor:
        ldy VDUIND
        sta (ICURS),y
        rts
