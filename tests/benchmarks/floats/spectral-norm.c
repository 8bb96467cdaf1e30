#include <math.h>
#include <stdio.h>

enum { SIZE = 1200 };

static double entry(long i, long j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static void multiply(double *result, const double *v, int transposed) {
    for (long i = 0; i < SIZE; i++) {
        double sum = 0;
        for (long j = 0; j < SIZE; j++) sum += (transposed ? entry(j, i) : entry(i, j)) * v[j];
        result[i] = sum;
    }
}

static double dot(const double *u, const double *v) {
    double sum = 0;
    for (long i = 0; i < SIZE; i++) sum += u[i] * v[i];
    return sum;
}

int main(void) {
    static double u[SIZE], v[SIZE], between[SIZE];
    for (long i = 0; i < SIZE; i++) u[i] = 1;
    for (int step = 0; step < 20; step++) {
        multiply(between, u, 0);
        multiply(v, between, 1);
        multiply(between, v, 0);
        multiply(u, between, 1);
    }
    printf("%.0f\n", 1e9 * sqrt(dot(u, v) / dot(v, v)));
}
