// Stands between compiled code and the collector, and times each collection.

#include <stdint.h>
#include <stdio.h>
#include <time.h>

uint64_t __real_brolga_collect(void *context, uint64_t top, uint64_t wants_full);

static long count;
static double total, longest;

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

uint64_t __wrap_brolga_collect(void *context, uint64_t top, uint64_t wants_full) {
    double start = milliseconds();
    uint64_t result = __real_brolga_collect(context, top, wants_full);
    double pause = milliseconds() - start;
    count++;
    total += pause;
    if (pause > longest) longest = pause;
    return result;
}

__attribute__((destructor)) static void report(void) {
    fprintf(stderr, "%ld collections took %.0f ms, and the longest %.1f ms\n", count, total, longest);
}
