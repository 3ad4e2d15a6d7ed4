.macro  at address
        .assert * <= address, error, "the code before a fixed address is too long"
        .res address - *, $FF
.endmacro

; Branches that reach anywhere.
.macro  jeq place
        bne *+5
        jmp place
.endmacro
.macro  jne place
        beq *+5
        jmp place
.endmacro
.macro  jcc place
        bcs *+5
        jmp place
.endmacro
.macro  jcs place
        bcc *+5
        jmp place
.endmacro
.macro  jmi place
        bpl *+5
        jmp place
.endmacro

; The next character of the program in A, and its position in Y.
.macro  peek
        ldy position
        lda (text),y
.endmacro

; Calls a routine with an address in A (low) and Y.
.macro  with routine, address
        lda #<(address)
        ldy #>(address)
        jsr routine
.endmacro

.macro  copy_word from, to
        lda from
        sta to
        lda from+1
        sta to+1
.endmacro

.macro  set_word to, value
        lda #<(value)
        sta to
        lda #>(value)
        sta to+1
.endmacro

; Adds A to a word.
.macro  add_to word
        clc
        adc word
        sta word
        bcc *+4
        inc word+1
.endmacro

.macro  push_word word
        lda word+1
        pha
        lda word
        pha
.endmacro

.macro  pull_word word
        pla
        sta word
        pla
        sta word+1
.endmacro

; Sets the carry if the first word is at least the second.
.macro  compare_words first, second
        lda first
        cmp second
        lda first+1
        sbc second+1
.endmacro

; Shift a number of several bytes, the high one first, through the carry.
.macro  rotate_left number, size
        .repeat size, byte
        rol number + size - 1 - byte
        .endrepeat
.endmacro
.macro  rotate_right number, size
        .repeat size, byte
        ror number + byte
        .endrepeat
.endmacro

; Adds or subtracts two such numbers, with the carry: `each adc, sum, addend, 4`.
.macro  each operation, number, operand, size
        .repeat size, byte
        lda number + size - 1 - byte
        operation operand + size - 1 - byte
        sta number + size - 1 - byte
        .endrepeat
.endmacro

; Sets the flags as comparing two such numbers would.
.macro  compare_bytes first, second, size
        .local decided
        .repeat size, byte
        lda first + byte
        cmp second + byte
        bne decided
        .endrepeat
decided:
.endmacro
