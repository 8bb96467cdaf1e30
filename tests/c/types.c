/* Valid as C99 and as C++17, to show that the header is. */

#include "types.h"

#include <float.h>
#include <limits.h>

#include "check.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SAME(type, name) \
    type same_##name(type x) { return x; }
SAME(bool, bool) SAME(int, int) SAME(unsigned, unsigned) SAME(long, long)
SAME(int8_t, int8) SAME(int16_t, int16) SAME(int32_t, int32) SAME(int64_t, int64)
SAME(uint8_t, uint8) SAME(uint16_t, uint16) SAME(uint32_t, uint32) SAME(uint64_t, uint64)
SAME(size_t, size) SAME(float, float) SAME(double, double) SAME(void *, pointer)
SAME(const char *, string)

/* C leaves the bits beyond a narrow result undefined. */
uint64_t dirty_bits(void) { return 0x123456789abcdefeu; }
uint64_t dirty_zero(void) { return 0xffffffffffffff00u; }

double weigh(int8_t a, double b, uint16_t c, float d, int64_t e, double f, int g, float h,
             uint8_t i, double j, long k, float l, int16_t m, double n, size_t o, float p, bool q,
             double r, uint32_t s, float t, const char *u, double v) {
    double all[] = {1.0 * a, b, 1.0 * c, d, 1.0 * e, f, 1.0 * g, h, 1.0 * i, j, 1.0 * k,
                    l, 1.0 * m, n, 1.0 * o, p, 1.0 * q, r, 1.0 * s, t, 1.0 * strlen(u), v};
    double sum = 0;
    for (size_t at = 0; at < sizeof all / sizeof *all; at++) sum = sum * 2 + all[at];
    return sum;
}

void fill(uint8_t *bytes, size_t size) { memset(bytes, 3, size); }

static brolga_value kept;
brolga_value keep(brolga_value value) { return kept = value; }

#ifdef __cplusplus
}
#endif

#define ECHOES(name, low, high) CHECK(echo_##name(low) == low && echo_##name(high) == high)
#define MANY -1, 2.5, 60000, 4.5f, -5, 6.5, -7, 8.5f, 200, 10.5, -11, 12.5f, -13, 14.5, 15, 16.5f, \
             true, 18.5, 4000000000u, 20.5f, "four", 22.5

static bool takes(char *text, const char *expected) {
    bool is_same = text && strcmp(text, expected) == 0;
    free(text);
    return is_same;
}

static void handles(void) {
    brolga_value ranges[200];
    for (int n = 0; n < 200; n++) ranges[n] = make_range(n);
    for (int n = 0; n < 200; n++) CHECK(sum_range(ranges[n]) == n * (n + 1) / 2);
    for (int n = 0; n < 200; n++) brolga_release(ranges[n]);
    brolga_release(NULL);
    brolga_release(ranges[5]);
    CHECK(sum_range(make_range(3)) == 6);
    CHECK(sum_range(ranges[199]) == 0 && FAILED_WITH("has been released"));
    CHECK(sum_range(NULL) == 0 && FAILED_WITH("is NULL"));
    CHECK(lend_value());
    brolga_release(kept);
}

int main(void) {
    ECHOES(bool, false, true);
    ECHOES(int, INT_MIN, INT_MAX);
    ECHOES(unsigned, 0, UINT_MAX);
    ECHOES(long, LONG_MIN, LONG_MAX);
    ECHOES(int8, INT8_MIN, INT8_MAX);
    ECHOES(int16, INT16_MIN, INT16_MAX);
    ECHOES(int32, INT32_MIN, INT32_MAX);
    ECHOES(int64, INT64_MIN, INT64_MAX);
    for (int64_t edge = (1LL << 60) - 1; edge <= (1LL << 60) + 1; edge++) ECHOES(int64, -edge, edge);
    ECHOES(uint8, 0, UINT8_MAX);
    ECHOES(uint16, 0, UINT16_MAX);
    ECHOES(uint32, 0, UINT32_MAX);
    ECHOES(uint64, 1ULL << 60, UINT64_MAX);
    ECHOES(size, 0, SIZE_MAX);
    ECHOES(float, -FLT_MIN, FLT_MAX);
    ECHOES(double, -DBL_MIN, DBL_MAX);
    ECHOES(pointer, NULL, &kept);
    ECHOES(pointer, (void *)-1, (void *)0xb400007000001000u);
    CHECK(takes(echo_string("h\xc3\xa9 \xf0\x9f\x90\xa6"), "h\xc3\xa9 \xf0\x9f\x90\xa6"));
    CHECK(takes(echo_string("bad \xff"), "bad \xef\xbf\xbd"));
    CHECK(echo_string(NULL) == NULL && SUCCEEDED());
    CHECK(takes(describe(true, -128, 255, INT64_MIN, UINT64_MAX, 0.5f, "h\xc3\xa9", NULL),
                "true null -128 255 -9223372036854775808 18446744073709551615 0.5 2"));

    double (*callback)(int8_t, double, uint16_t, float, int64_t, double, int, float, uint8_t, double,
                       long, float, int16_t, double, size_t, float, bool, double, uint32_t, float,
                       const char *, double) = weigh_in_scheme;
    CHECK(callback(MANY) == weigh(MANY));
    void *address = weigher();
    memcpy(&callback, &address, sizeof address);
    CHECK(callback(MANY) == weigh(MANY));

    CHECK(narrowed() == -2);
    CHECK(fill_and_sum(0) == 0 && fill_and_sum(10) == 30 && fill_and_sum(200000) == 600000);
    handles();
    CHECK(too_large() == 0 && FAILED_WITH("too_large: expected an exact integer from 0 to 255"));
    CHECK(not_a_string() == NULL && FAILED_WITH("not_a_string: expected a string, but got symbol"));
    puts("done");
    return 0;
}
