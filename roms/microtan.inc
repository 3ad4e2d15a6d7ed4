; The Microtan 65's ports, and the monitor's routines and variables.
; The names of the routines and variables are those of the TANBUG manuals.

; ---- Display: 32 columns by 16 rows

SCREEN      = $0200

; ---- CPU board

KBCLEAR     = $BFF0     ; write: clear the keyboard flag
CHUNKY      = $BFF0     ; read: cells written from now on are chunky graphics
STEPNMI     = $BFF1     ; write: an NMI follows two instructions later
KEYPAD      = $BFF2     ; write: drive the keypad's columns
TEXTMODE    = $BFF3     ; write: cells written from now on are text
KEYBOARD    = $BFF3     ; read: bit 7 is the flag, and the rest the key
PAGING      = $FFFF     ; write: the RAM page for reads (high digit) and writes (low digit)

; ---- TANEX

VIA1_ORB    = $BFC0
VIA1_ORA    = $BFC1     ; the joystick
VIA1_DDRB   = $BFC2
VIA1_DDRA   = $BFC3
VIA1_T1CL   = $BFC4
VIA1_T1CH   = $BFC5
VIA1_T1LL   = $BFC6
VIA1_T1LH   = $BFC7
VIA1_T2CL   = $BFC8
VIA1_T2CH   = $BFC9
VIA1_SR     = $BFCA
VIA1_ACR    = $BFCB
VIA1_PCR    = $BFCC
VIA1_IFR    = $BFCD
VIA1_IER    = $BFCE

ACIA_DATA   = $BFD0
ACIA_STATUS = $BFD1
ACIA_CMD    = $BFD2
ACIA_CTRL   = $BFD3

VIA2_ORB    = $BFE0     ; the printer's control lines
VIA2_ORA    = $BFE1     ; the printer's data
VIA2_DDRB   = $BFE2
VIA2_DDRA   = $BFE3
VIA2_T1CL   = $BFE4
VIA2_T1CH   = $BFE5
VIA2_T1LL   = $BFE6
VIA2_T1LH   = $BFE7
VIA2_T2CL   = $BFE8
VIA2_T2CH   = $BFE9
VIA2_SR     = $BFEA
VIA2_ACR    = $BFEB
VIA2_PCR    = $BFEC
VIA2_IFR    = $BFED
VIA2_IER    = $BFEE

; ---- Cards

HIRES       = $8000     ; 256 lines of 32 bytes
AY1_SELECT  = $BC00
AY1_DATA    = $BC01
AY2_SELECT  = $BC02
AY2_DATA    = $BC03

; ---- Monitor variables

PSTAT       = $00       ; which outputs are on
ICHAR       = $01       ; the last key
OCHAR       = $02       ; the character being output
VDUIND      = $03       ; the cursor's column
INTFS       = $04       ; a JMP that every IRQ and BRK goes through
NMIJP       = $07       ; a JMP that every NMI goes through
ICURS       = $0A       ; the address of the cursor's row
INTSL       = $10       ; an RTI, or a JMP, that ends the monitor's IRQ handler
HXPKL       = $13       ; the number that HEXPCK read
HXPKH       = $14
USERPC      = $15       ; the program's registers while it is stopped
USERP       = $17
USERS       = $18
USERX       = $19
USERY       = $1A
USERA       = $1B
BREAKPOINTS = $20       ; eight addresses
MEMSEG      = $40       ; JMNRW: the page to read (high digit) and to write (low digit)
MEMDAW      = $41       ;   the byte to write
MEMDAR      = $42       ;   the byte that was read
MEMLO       = $43       ;   the address
MEMHI       = $44

; ---- Monitor routines: TANBUG V2

PRPUP       = $F800     ; start the parallel printer
OUTPAR      = $F803     ; send OCHAR to the parallel printer
OUTSER      = $F806     ; send OCHAR to the serial port
OUTSCR      = $F809     ; show A on the display only
OUTRET      = $F80C     ; start a new line; keeps X and Y
OUTALL      = $F80E     ; send A to every output that is on; keeps X and Y
JMNRW       = $F811     ; read and write a byte in another page
JMNRWI      = $F814     ; the same, and then step the address
JHXPK       = $F817     ; read a hex number from column Y+1 of the cursor's row
JHXPN       = $F81A     ; print A in hex; keeps Y
JPLKB       = $F81D     ; wait for a key and leave it in ICHAR
RETMS       = $F820     ; go back to the monitor and empty the stack
RETMON      = $F823     ; go back to the monitor
JCURSN      = $F826     ; show the cursor
JCURSF      = $F829     ; hide the cursor

; ---- The same routines where V1 has them, and V2 too

POLLKB      = $FDFA
OUTPCR      = $FE73
OPCHR       = $FE75
HEXPNT      = $FF0B
HEXPCK      = $FF28
ERRLINK     = $F7F7     ; where the monitor sends a command that it does not know
ERRRET      = $FFF7     ; print "?"
