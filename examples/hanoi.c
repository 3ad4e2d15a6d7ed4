/* The Towers of Hanoi, in C. With cc65 installed: microtan examples/hanoi.c */
#include <stdio.h>
#include <stdlib.h>

static unsigned moves;

static void move(unsigned char discs, char from, char to, char spare)
{
    if (discs == 0) return;
    move(discs - 1, from, spare, to);
    printf("%c-%c ", from, to);
    ++moves;
    move(discs - 1, spare, to, from);
}

int main(void)
{
    char answer[8];
    printf("HOW MANY DISCS? ");
    if (!fgets(answer, sizeof answer, stdin)) return 1;
    move(atoi(answer), 'A', 'C', 'B');
    printf("\n%u MOVES", moves);
    return 0;
}
