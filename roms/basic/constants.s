; Wide constants, each rounded to nearest: a sign, a power of two, and the two halves of a fraction.

.macro  number sign, exponent, high, low
        .byte sign
        .word exponent
        .byte high >> 16, >high, <high, low >> 16, >low, <low
.endmacro

half:           number $00,   0, $800000, $000000   ; 1/2
minus_one:      number $80,   1, $800000, $000000   ; -1
log_of_two:     number $00,   0, $B17217, $F7D1CF   ; ln 2
log2_of_e:      number $00,   1, $B8AA3B, $295C18   ; 1 / ln 2
half_pi:        number $00,   1, $C90FDA, $A22169   ; pi/2
quarter_pi:     number $00,   0, $C90FDA, $A22169   ; pi/4

LARGEST_POWER = 13      ; the last whose fraction fits in 32 bits
powers_of_ten:
                number $00,   4, $A00000, $000000   ; 1E1
                number $00,   7, $C80000, $000000   ; 1E2
                number $00,  10, $FA0000, $000000   ; 1E3
                number $00,  14, $9C4000, $000000   ; 1E4
                number $00,  17, $C35000, $000000   ; 1E5
                number $00,  20, $F42400, $000000   ; 1E6
                number $00,  24, $989680, $000000   ; 1E7
                number $00,  27, $BEBC20, $000000   ; 1E8
                number $00,  30, $EE6B28, $000000   ; 1E9
                number $00,  34, $9502F9, $000000   ; 1E10
                number $00,  37, $BA43B7, $400000   ; 1E11
                number $00,  40, $E8D4A5, $100000   ; 1E12
                number $00,  44, $9184E7, $2A0000   ; 1E13

one:
inverse_factorials:
                number $00,   1, $800000, $000000   ; 1/0!
                number $00,   1, $800000, $000000   ; 1/1!
                number $00,   0, $800000, $000000   ; 1/2!
                number $00,  -2, $AAAAAA, $AAAAAB   ; 1/3!
                number $00,  -4, $AAAAAA, $AAAAAB   ; 1/4!
                number $00,  -6, $888888, $888889   ; 1/5!
                number $00,  -9, $B60B60, $B60B61   ; 1/6!
                number $00, -12, $D00D00, $D00D01   ; 1/7!
                number $00, -15, $D00D00, $D00D01   ; 1/8!
                number $00, -18, $B8EF1D, $2AB63A   ; 1/9!
                number $00, -21, $93F27D, $BBC4FB   ; 1/10!
                number $00, -25, $D7322B, $3FAA27   ; 1/11!
                number $00, -28, $8F76C7, $7FC6C5   ; 1/12!
                number $00, -32, $B09230, $9D4368   ; 1/13!
                number $00, -36, $C9CBA5, $4603E5   ; 1/14!
                number $00, -40, $D73F9F, $399DC1   ; 1/15!

inverse_odds:
                number $00,   1, $800000, $000000   ; 1/1
                number $00,  -1, $AAAAAA, $AAAAAB   ; 1/3
                number $00,  -2, $CCCCCC, $CCCCCD   ; 1/5
                number $00,  -2, $924924, $924925   ; 1/7
                number $00,  -3, $E38E38, $E38E39   ; 1/9
                number $00,  -3, $BA2E8B, $A2E8BA   ; 1/11
                number $00,  -3, $9D89D8, $9D89D9   ; 1/13
                number $00,  -3, $888888, $888889   ; 1/15
                number $00,  -4, $F0F0F0, $F0F0F1   ; 1/17
                number $00,  -4, $D79435, $E50D79   ; 1/19
                number $00,  -4, $C30C30, $C30C31   ; 1/21
                number $00,  -4, $B21642, $C8590B   ; 1/23
                number $00,  -4, $A3D70A, $3D70A4   ; 1/25

; pi/2 to 94 binary places, for bringing a large angle into the first quadrant.
right_angle:
        .byte $64, $87, $ED, $51, $10, $B4, $61, $1A, $62, $63, $31, $46
