; The keywords in the order of their tokens, which is the original's. Each is followed by its token.

next_token .set $80
.macro  keyword word, token
token   = next_token
        .byte word, token
next_token .set next_token + 1
.endmacro

keywords:
        keyword "END", T_END
        keyword "FOR", T_FOR
        keyword "NEXT", T_NEXT
        keyword "DATA", T_DATA
        keyword "INPUT", T_INPUT
        keyword "DIM", T_DIM
        keyword "READ", T_READ
        keyword "LET", T_LET
        keyword "GOTO", T_GOTO
        keyword "RUN", T_RUN
        keyword "IF", T_IF
        keyword "RESTORE", T_RESTORE
        keyword "GOSUB", T_GOSUB
        keyword "RETURN", T_RETURN
        keyword "REM", T_REM
        keyword "STOP", T_STOP
        keyword "ON", T_ON
        keyword "NULL", T_NULL
        keyword "WAIT", T_WAIT
        keyword "LOAD", T_LOAD
        keyword "SAVE", T_SAVE
        keyword "DEF", T_DEF
        keyword "POKE", T_POKE
        keyword "PRINT", T_PRINT
        keyword "CONT", T_CONT
        keyword "LIST", T_LIST
        keyword "CLEAR", T_CLEAR
        keyword "GET", T_GET
        keyword "NEW", T_NEW
        keyword "TAB(", T_TAB
        keyword "TO", T_TO
        keyword "FN", T_FN
        keyword "SPC(", T_SPC
        keyword "THEN", T_THEN
        keyword "NOT", T_NOT
        keyword "STEP", T_STEP
        keyword "+", T_PLUS
        keyword "-", T_MINUS
        keyword "*", T_TIMES
        keyword "/", T_DIVIDE
        keyword "^", T_POWER
        keyword "AND", T_AND
        keyword "OR", T_OR
        keyword ">", T_GREATER
        keyword "=", T_EQUALS
        keyword "<", T_LESS
        keyword "SGN", T_SGN
        keyword "INT", T_INT
        keyword "ABS", T_ABS
        keyword "USR", T_USR
        keyword "FRE", T_FRE
        keyword "POS", T_POS
        keyword "SQR", T_SQR
        keyword "RND", T_RND
        keyword "LOG", T_LOG
        keyword "EXP", T_EXP
        keyword "COS", T_COS
        keyword "SIN", T_SIN
        keyword "TAN", T_TAN
        keyword "ATN", T_ATN
        keyword "PEEK", T_PEEK
        keyword "LEN", T_LEN
        keyword "STR$", T_STR
        keyword "VAL", T_VAL
        keyword "ASC", T_ASC
        keyword "CHR$", T_CHR
        keyword "LEFT$", T_LEFT
        keyword "RIGHT$", T_RIGHT
        keyword "MID$", T_MID
        keyword "GO", T_GO
        .byte 0

statements:
        .word do_end, do_for, do_next, do_data, do_input, do_dim, do_read, do_let
        .word do_goto, do_run, do_if, do_restore, do_gosub, do_return, do_rem, do_stop
        .word do_on, do_null, do_wait, do_load, do_save, do_def, do_poke, do_print
        .word do_cont, do_list, do_clear, do_get, do_new

functions:
        .word fn_sgn, fn_int, fn_abs, fn_usr, fn_fre, fn_pos, fn_sqr, fn_rnd
        .word fn_log, fn_exp, fn_cos, fn_sin, fn_tan, fn_atn, fn_peek, fn_len
        .word fn_str, fn_val, fn_asc, fn_chr, fn_left, fn_right, fn_mid
