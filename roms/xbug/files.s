; A file on tape: a leader, the name, the last and first addresses, a gap, the data, and copies of their sum.

LEADER_LENGTH   = $20
LEADER_NEEDED   = 1024          ; unbroken short cycles: eight times as many as the gap has
GAP_PULSES      = 255           ; time for the reader to scroll the display
CHECKSUM_COPIES = 16

        .assert last = address + 2, error, "a header's addresses are moved as four bytes"

; Y is its length: 256 pulses for each count after the first.
write_leader:
        ldx #4
@more:  jsr write_tone
        dey
        bne @more
        rts

write_name:
        ldx #0
@next:  lda name,x
        jsr write_byte
        inx
        cpx #NAME_LENGTH
        bne @next
        rts

; All that follows the name.
write_contents:
        ldx #3
@header:
        lda address,x
        jsr write_byte
        dex
        bpl @header
        ldx #GAP_PULSES
        jsr write_tone
        stx checksum
@data:  lda (address,x)
        jsr add_to_checksum
        jsr write_byte
        jsr step_to_last
        bne @data
        ldx #CHECKSUM_COPIES
@sum:   lda checksum
        jsr write_byte
        dex
        bne @sum
        ldx #2                  ; the timer is two pulses behind, and the caller is about to stop it
        jmp write_tone

; Prints each header that it meets, and returns after the one that has `name`, with `address` and `last` set.
find_file:
        sei
@again: jsr OUTPCR
        jsr hide_cursor
        jsr find_leader
        stx differences
@name:  jsr read_byte
        bcc @fault
        jsr OPCHR
        lda tape_byte
        eor name,x
        ora differences
        sta differences
        inx
        cpx #NAME_LENGTH
        bne @name
        ldx #3
@addresses:
        jsr read_byte
        bcc @fault
        sta address,x
        dex
        bpl @addresses
        lda whole_page
        beq @print
        lda #0
        sta address
@print: jsr print_space
        jsr print_space
        jsr print_address
        lda differences
        bne @again
        rts
@fault: ldy #'F'
        jsr print_fault
        jmp @again

; Returns with X zero.
find_leader:
        ldx #0
        ldy #>LEADER_NEEDED
@next:  jsr read_cycle
        bcc find_leader
        dex
        bne @next
        dey
        bne @next
        rts

; Loads the data, or with A zero compares it. A byte with bad parity is not stored.
read_contents:
        sta storing
        jsr OUTPCR
        lda #0
        sta checksum
@data:  jsr read_byte
        php
        jsr add_to_checksum
        plp
        bcs @sound
        ldy #'P'
        jsr print_fault
        lda storing
        bne @next
@sound: ldy #0
        lda tape_byte
        ldx storing
        beq @compare
        sta (address),y
@compare:
        cmp (address),y
        beq @next
        ldy #'M'
        jsr print_fault
@next:  jsr step_to_last
        bne @data
        jsr read_byte
        ldy #'C'
        cmp checksum
        bne print_fault
        rts

; A space, the letter in Y, and `address`.
print_fault:
        jsr print_space
        tya
        jsr OPCHR
        jmp print_address

; Keeps A.
add_to_checksum:
        pha
        clc
        adc checksum
        sta checksum
        pla
        rts

; Moves `address` on, unless it is at `last`. Z is set if it was, or if it has run off the end of memory.
step_to_last:
        lda address
        cmp last
        bne step_address
        lda address+1
        cmp last+1
        bne step_address
        rts

step_address:
        inc address
        bne @done
        inc address+1
@done:  rts
