#include <stdio.h>

/* Prints half of 1,500. */
int main(void) {
    return printf("%g\n", 1.5e+3 / 2) < 0;
}
