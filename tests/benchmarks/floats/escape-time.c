#include <stdio.h>

static long steps(double cx, double cy) {
    long n = 0;
    for (double x = 0, y = 0; n != 250 && !(x * x + y * y > 4.0); n++) {
        double next_x = x * x - y * y + cx;
        y = 2.0 * x * y + cy;
        x = next_x;
    }
    return n;
}

int main(void) {
    long sum = 0;
    for (long row = 0; row < 1000; row++)
        for (long column = 0; column < 1200; column++)
            sum += steps(column / 400.0 - 2.0, row / 400.0 - 1.25);
    printf("%ld\n", sum);
}
