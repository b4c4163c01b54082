/* The C side of harness::serve. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}

/* Reads a file into memory, with the two NULs after it that flex asks for. */
static char *read_input(const char *path, size_t *length) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(2);
    }
    fseek(file, 0, SEEK_END);
    *length = ftell(file);
    rewind(file);
    char *text = calloc(*length + 2, 1);
    if (fread(text, 1, *length, file) != *length) exit(2);
    fclose(file);
    return text;
}

/* Prints the work's checksum, and the least processor time of three passes after a first. */
static void serve(uint64_t (*work)(char *text, size_t length), char *text, size_t length) {
    uint64_t checksum = work(text, length);
    double best = 1e9;
    for (int pass = 0; pass < 3; pass++) {
        double start = cpu_seconds();
        if (work(text, length) != checksum) exit(3);
        double spent = cpu_seconds() - start;
        if (spent < best) best = spent;
    }
    printf("%llu %.9f\n", (unsigned long long)checksum, best);
}
