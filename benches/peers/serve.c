// lexers/harness.rs in C. loop.h, which the benchmark writes, scans
// `text` and hands each token to TAKE.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static unsigned char *text;
static size_t length;

__attribute__((noinline)) static uint64_t scan(unsigned char *text) {
    uint64_t sum = 0;
#define TAKE(kind, start, end) \
    sum = ((sum << 5 | sum >> 59) ^ ((start) - text)) + (uint32_t)(kind) + 2 * ((end) - text)
#include "loop.h"
#undef TAKE
    return sum;
}

static void write_tokens(void) {
    struct token { uint32_t kind, start, end; } *tokens = malloc((length + 1) * sizeof *tokens);
    size_t count = 0;
    if (!tokens) abort();
#define TAKE(kind, start, end) tokens[count++] = (struct token){ kind, (start) - text, (end) - text }
#include "loop.h"
    printf("%zu\n", count);
    fwrite(tokens, sizeof *tokens, count, stdout);
    free(tokens);
}

static uint64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * UINT64_C(1000000000) + now.tv_nsec;
}

int main(int argc, char **argv) {
    FILE *file = argc > 1 ? fopen(argv[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 2;
    length = ftell(file);
    rewind(file);
    // flex wants two NULs after the text, and re2c one.
    text = calloc(length + 2, 1);
    if (!text || fread(text, 1, length, file) != length) return 2;

    if (argc > 2) {
        volatile uint64_t sum;
        for (long times = atol(argv[2]); times > 0; times--) sum = scan(text);
        return 0;
    }
    for (char request[16]; fgets(request, sizeof request, stdin); fflush(stdout)) {
        if (strcmp(request, "time\n") == 0) {
            uint64_t start = nanoseconds(), sum = scan(text);
            printf("%" PRIu64 " %" PRIu64 "\n", nanoseconds() - start, sum);
        } else {
            write_tokens();
        }
    }
    return 0;
}
