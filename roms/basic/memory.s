; Where everything is kept. Programs PEEK and POKE the addresses marked *, which are those of the original.

; ---- Characters

CTRL_C      = $03
CTRL_E      = $05
BELL        = $07
LF          = $0A
CR          = $0D
CTRL_O      = $0F
ESC         = $1B
QUOTE       = $22
DEL         = $7F
CURSOR      = $FF

; ---- Links

in_monitor  = $0C       ; the monitor's own: while it is not zero, ESC does not stop a program
edition     = $16
ready_link  = $17       ; * a JMP to the prompt
print_link  = $1A       ; * a JMP that prints the text at A (low) and Y
usr_helpers = $1D       ; * the addresses of to_integer and float_integer
usr_link    = $21       ; * the JMP that USR calls

; ---- The terminal

silent      = $2E       ; * FF after Ctrl-O
nulls       = $2F       ; *
column      = $30       ; *
width       = $31       ; *
last_stop   = $32       ; * from this column on, a comma starts a new line
buffer      = $35       ; * the line being typed
LONGEST_LINE = 79

; ---- The parts of memory, from the bottom up

program     = $9A       ; *
variables   = $9C       ; *
arrays      = $9E       ; *
free        = $A0       ; *
strings     = $A2       ; *
top         = $A6       ; *
FIRST_LINE  = $0401

; ---- The place in the program
; A line is a link to the next, a number, its text and a zero. A typed command is treated as a line in the buffer.

line        = $A8       ; * the running line's number, or FFxx for a command
statement   = $AC       ; * the address of the byte before the running statement
text        = $E9       ; the address of the line
position    = $EB       ; the offset in it of the next character that is not a space
BEFORE_TEXT = 3
resume_text = $AA       ; where CONT goes on; the high byte is zero if it cannot
resume_position = $EC
data_line   = $AE       ; *
data        = $B0       ; * the byte after the last item that was READ

; ---- Values
; A number is an exponent plus 128 (zero for the number 0), a fraction from .5 to 1 with its high byte first, and a
; sign in bit 7. In a variable, the sign takes the place of the fraction's top bit.

type        = $28       ; * 00 if the value is a number, FF if it is a string
acc         = $D0       ; * the value; the right operand
acc_sign    = acc + 5
descriptor  = acc + 3   ; for a string: the address of its length and its address
integer     = acc + 3   ; * after to_integer: the high byte and the low
guard       = $D6       ; the eight bits below acc. The last is set if any further bit would be
sticky      = $D7
arg         = $D8       ; the left operand
arg_sign    = arg + 5
exponent_high = $DE
last_random = $FA       ; *
number_text = $00FF     ; *

; ---- Wide numbers, in which functions are worked out: a sign, a 16-bit exponent and a 48-bit fraction

WIDE_SIZE   = 9
wide        = $B2
wide_sign   = wide
wide_exponent = wide + 1
wide_fraction = wide + 3
other       = $BB       ; the second operand
other_sign  = other
other_exponent = other + 1
other_fraction = other + 3
product     = $C4       ; seven bytes
bits        = $CB
term        = $CC       ; the next coefficient of a series
terms_left  = $CE
term_step   = $CF
angle       = $ED       ; twelve bytes
quadrant    = $F9
result_sign = $DF
SLOTS       = $0110     ; room for four, until the next reset copies the monitor's variables here
SLOT_A      = SLOTS
SLOT_B      = SLOTS + WIDE_SIZE
SLOT_C      = SLOTS + 2 * WIDE_SIZE

; ---- Strings that an expression has made and not yet used

temp_top    = $85       ; the address of the next free descriptor
temps       = $86
TEMPS_END   = temps + 3 * 3

; ---- Workspace

name        = $8F       ; two characters, whose top bits give the kind
kind        = $29
REAL        = $00
STRING      = $40
INTEGER     = $80
variable    = $91       ; the address of a variable's value
target      = $93       ; and of the one being assigned to
source      = $95
dest        = $97
length      = $99
whole       = $A4       ; a line number, or other digits, that have just been read
line_at     = $24       ; the address of a line that is being looked for, listed or edited
vector      = $26
count       = $2A
mode        = $2B
item        = $2C       ; what INPUT, GET or READ is reading
saved_text  = $E0       ; and meanwhile, the place in the program
saved_position = $E2
index       = $E3
factor      = $E5
scale       = $E7       ; a power of ten
on_tape     = $15       ; not zero while XBUG has our part of page zero

; ---- The stack

STACK       = $0100
STACK_LIMIT = $4C       ; leaves room above the slots for a function, and an interrupt within it
