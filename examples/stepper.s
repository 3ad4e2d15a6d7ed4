; Single-stepping in software. Timer 2 of VIA 1 interrupts a program after exactly one instruction.
; The method is Markus Schobesberger's, for the CT-65; docs/timer-stepper.md explains it.
;
;   microtan --load prog.hex examples/stepper.s
;
; Give the address to start at, or just Return for the little program at the end of this file. Then Return steps,
; A shows X, Y and A, B shows PC and the next opcode, and F shows the status and the stack pointer.

        .include "microtan.inc"

CR      = $0D
T2_FLAG = $20
B_FLAG  = $10

; The timer pulls IRQ low two cycles after its count runs out. That must be too late for the last of our own
; instructions to notice, and in time for the program's first.
BEFORE_JUMP = 8                 ; LDA, CLI and JMP () take 10 cycles
BEFORE_RTI  = 13                ; three loads and RTI take 15

; The program's registers. They are in the zero page because the counts depend on it.
saved_pc    = $F7
saved_p     = $F9
saved_s     = $FA
saved_x     = $FB
saved_y     = $FC
saved_a     = $FD
monitor_irq = $FE

        .org $1E00

start:  lda INTFS+1
        sta monitor_irq
        lda INTFS+2
        sta monitor_irq+1
        jsr OUTRET
        ldy #from - texts
        jsr print
@key:   jsr JPLKB
        lda ICHAR
        cmp #CR
        beq @read
        jsr OUTALL
        jmp @key
@read:  ldy #4                  ; the last column of the question
        jsr JHXPK
        lda HXPKL
        ldx HXPKH
        bvs @chosen
        lda #<demo
        ldx #>demo
@chosen:
        sta saved_pc
        stx saved_pc+1
        lda VIA1_ACR
        and #<~$20              ; timer 2 counts cycles
        sta VIA1_ACR
        ldx #$FF
        txs
        inx
        stx saved_a
        ldy #0
        clc
        clv
        jsr take_irq
        lda #BEFORE_JUMP
        sta VIA1_T2CL
        lda #0
        sta VIA1_T2CH
        lda saved_a
        cli
        jmp (saved_pc)

; The timer has run out, or the program has met a BRK. The monitor gets its interrupts back, for the keyboard.
stopped:
        sta saved_a
        stx saved_x
        sty saved_y
        pla
        sta saved_p
        pla
        sta saved_pc
        pla
        sta saved_pc+1
        tsx
        stx saved_s
        cld
        lda #T2_FLAG
        sta VIA1_IER
        lda monitor_irq
        sta INTFS+1
        lda monitor_irq+1
        sta INTFS+2
        cli

show_registers:
        jsr OUTRET
        ldy #registers - texts
        lda saved_x
        jsr field
        lda saved_y
        jsr field
        lda saved_a
last_field:
        jsr field
        lda saved_p
        and #B_FLAG
        beq command
        ldy #at_brk - texts
        jsr print

command:
        jsr JPLKB
        lda ICHAR
        cmp #'A'
        beq show_registers
        cmp #'B'
        beq show_position
        cmp #'F'
        beq show_status
        cmp #CR
        bne command

        sei
        lda saved_pc+1
        pha
        lda saved_pc
        pha
        lda saved_p
        pha
        and #B_FLAG
        bne leave
        jsr take_irq
        lda #BEFORE_RTI
        sta VIA1_T2CL
        lda #0
        sta VIA1_T2CH
        lda saved_a
        ldx saved_x
        ldy saved_y
        rti

; The monitor finds the BRK just as it would have without us.
leave:  lda saved_a
        ldx saved_x
        ldy saved_y
        jmp (monitor_irq)

show_position:
        jsr OUTRET
        ldy #position - texts
        lda saved_pc+1
        jsr field
        lda saved_pc
        jsr JHXPN
        ldx #0
        lda (saved_pc,x)
        jmp last_field

show_status:
        jsr OUTRET
        ldy #status - texts
        lda saved_p
        jsr field
        lda saved_s
        jmp last_field

take_irq:
        sei
        lda #<stopped
        sta INTFS+1
        lda #>stopped
        sta INTFS+2
        lda #$80 | T2_FLAG
        sta VIA1_IER
        rts

; Prints the text at offset Y and then A in hex, and leaves Y at the next text.
field:  pha
        jsr print
        pla
        jmp JHXPN

print:  lda texts,y
        iny
        cmp #0
        beq @done
        jsr OUTALL
        jmp print
@done:  rts

texts:
from:   .byte "FROM?", 0
registers:
        .byte "X=", 0, " Y=", 0, " A=", 0
position:
        .byte "PC=", 0, " OP=", 0
status: .byte "P=", 0, " S=", 0
at_brk: .byte " BRK", 0

demo:   ldx #3
@loop:  txa
        asl
        tay
        dex
        bne @loop
        brk
