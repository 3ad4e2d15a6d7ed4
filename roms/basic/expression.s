; Expressions, by precedence climbing. A left operand waits on the stack while the right one is worked out in acc.

; The relations' bits, in the order of their tokens.
GREATER     = 1
EQUAL       = 2
LESS        = 4

RANK_NOT    = 3
RANK_RELATION = 4
RANK_SIGN   = 7
; By token:     +  -  *  /  ^  AND OR >  =  <
ranks:  .byte   5, 5, 6, 6, 8, 2,  1, 4, 4, 4
OPERATORS   = * - ranks
operations:
        .word add, subtract, multiply, divide, power, bitwise_and, bitwise_or

.macro  push_acc
        .repeat 6, byte
        lda acc + byte
        pha
        .endrepeat
.endmacro

.macro  pull_arg
        .repeat 6, byte
        pla
        sta arg + 5 - byte
        .endrepeat
.endmacro

number_expression:
        lda #0
number_above_rank:
        jsr evaluate
check_number:
        bit type
        bmi mismatch
        rts

check_string:
        bit type
        bpl mismatch
        rts
mismatch:
        jmp type_mismatch

expression:
        lda #0
; Works out an operand, and each operator after it whose rank is above A.
evaluate:
        tsx
        cpx #STACK_LIMIT
        jcc out_of_memory
        pha
        jsr operand
next_operator:
        peek
        sec
        sbc #T_PLUS
        tax
        pla
        cpx #OPERATORS
        bcs @done
        cmp ranks,x
        bcc @binds
@done:  rts
@binds: pha
        cpx #T_GREATER - T_PLUS
        bcs relation
        jsr advance_from_y
        bit type
        bmi @string
        txa
        asl
        pha
        push_acc
        lda ranks,x
        jsr evaluate
        bit type
        bmi mismatch
        pull_arg
        pla
        tax
        jsr @operate
        jmp next_operator
@operate:
        lda operations,x
        sta vector
        lda operations+1,x
        sta vector+1
        jmp (vector)
@string:
        txa
        jne type_mismatch
        jsr concatenate
        jmp next_operator

; Any of >, = and <, each once.
relation:
        lda #0
@sign:  sta bits
        and @masks,x
        jne syntax_error
        lda bits
        ora @masks,x
        pha
        jsr advance
        sec
        sbc #T_PLUS
        tax
        pla
        cpx #OPERATORS
        bcs @right
        cpx #T_GREATER - T_PLUS
        bcs @sign
@right: pha
        bit type
        bmi @strings
        push_acc
        lda #RANK_RELATION
        jsr number_above_rank
        pull_arg
        jsr compare
        jmp @decide
@strings:
        push_word descriptor
        lda #RANK_RELATION
        jsr evaluate
        jsr check_string
        pull_word variable
        jsr compare_strings
@decide:
        sta bits
        pla
        and bits
        beq @result
        lda #$FF
@result:
        tay
        jsr float_integer
        jmp next_operator
@masks  = * - (T_GREATER - T_PLUS)
        .byte GREATER, EQUAL, LESS

operand:
        lda #0
        sta type
        peek
        bmi @token
        cmp #'A'
        jcs variable_value
        cmp #'0'
        bcc @punctuation
        cmp #'9' + 1
        jcc read_number
@punctuation:
        cmp #'.'
        jeq read_number
        cmp #QUOTE
        jeq read_literal
        jmp in_brackets
@token: cmp #T_SGN
        bcs function
        tax
        jsr advance_from_y
        cpx #T_PLUS
        beq operand
        cpx #T_FN
        jeq call_user_function
        cpx #T_NOT
        beq @not
        cpx #T_MINUS
        jne syntax_error
        lda #RANK_SIGN
        jsr number_above_rank
        jmp negate
@not:   lda #RANK_NOT
        jsr number_above_rank
        jsr to_integer
        eor #$FF
        pha
        tya
        eor #$FF
        tay
        pla
        jmp float_integer

; A is its token. The routine gets the first argument in acc, and reads any others itself.
function:
        cmp #T_GO
        jcs syntax_error
        pha
        jsr advance_from_y
        jsr expect_open
        jsr expression
        pla
        cmp #T_LEFT
        bcs @call
        pha
        jsr expect_close
        pla
@call:  sec
        sbc #T_SGN
        asl
        tax
        lda functions,x
        sta vector
        lda functions+1,x
        sta vector+1
        jmp (vector)

in_brackets:
        jsr expect_open
        jsr expression
        jmp expect_close
