; A line assembler, a disassembler and the cassette routines for the Microtan 65. It behaves as XBUG 5.3 does.
; It is not Tangerine's program: README.md says how it was written.
;
; It calls the monitor only at the addresses that TANBUG V1 has too.

        .include "microtan.inc"

; ---- Characters

LF          = $0A
CR          = $0D
ESC         = $1B
DEL         = $7F
CURSOR      = $FF

; ---- Variables that callers know

stopped     = $0C       ; the monitor's: while it is zero, ESC breaks into the monitor
address     = $1C       ; the byte that is being saved, loaded, listed or assembled
last        = $1E       ; a file's last address
whole_page  = $31       ; not zero: take the low byte of a file's first address as 00
speed       = $50       ; zero for FAST, and anything else for CUTS
tape_byte   = $51
name        = $52       ; six characters, a full stop and a letter; then a zero

NAME_LENGTH = 8

; ---- The cassette's own variables

differences = HXPKL     ; in a header: not zero if its name is not the one wanted
checksum    = HXPKL     ; in the data
storing     = HXPKH     ; zero if the data is only to be compared

; ---- T's and I's. The even bytes from 0030 are the monitor's, for its breakpoints.

operand     = HXPKL
opcode      = $1E
length      = $1F       ; of the instruction, in bytes
form        = $33       ; an index into `opcodes`
mnemonic    = $35       ; an index into `mnemonics`
mode        = $37
dollar_at   = $39       ; T, reading a line: the column where a number began
bad_bytes   = $39       ; T, storing it: a bit for each byte that did not read back, the first in bit 0
rows_left   = $39       ; I

        .org $F000

        jmp start_tape          ; F000
        jmp announce_name       ; F003
        jmp read_name           ; F006
        jmp write_leader        ; F009
        jmp write_name          ; F00C
        jmp write_byte          ; F00F
        jmp step_to_last        ; F012
        jmp hide_cursor         ; F015
        jmp read_byte           ; F018
        jmp find_file           ; F01B
        jmp write_contents      ; F01E
        jmp read_contents       ; F021
        jmp print_fault         ; F024

        .include "xbug/commands.s"
        .include "xbug/names.s"
        .include "xbug/files.s"
        .include "xbug/signal.s"
        .include "xbug/rows.s"
        .include "xbug/translator.s"
        .include "xbug/syntax.s"
        .include "xbug/lister.s"
        .include "xbug/instructions.s"

        .assert * <= ERRLINK, error, "the code has run into the monitor's link"
        .res ERRLINK - *, $FF
        jmp obey
        .res $F800 - *, $FF
