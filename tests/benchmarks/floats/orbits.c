#include <math.h>
#include <stdio.h>

enum { COUNT = 5 };
static const double TIME_STEP = 0.001;

struct body {
    double mass, x, y, vx, vy;
};

static void attract(struct body *a, struct body *b) {
    double dx = a->x - b->x, dy = a->y - b->y, squared = dx * dx + dy * dy;
    double pull = TIME_STEP / (squared * sqrt(squared));
    a->vx -= dx * b->mass * pull;
    a->vy -= dy * b->mass * pull;
    b->vx += dx * a->mass * pull;
    b->vy += dy * a->mass * pull;
}

int main(void) {
    struct body bodies[COUNT] = {{1, 0, 0, 0, 0}};
    for (int i = 1, radius = 1; i < COUNT; i++, radius *= 2)
        bodies[i] = (struct body){1e-5, radius, 0, 0, 1 / sqrt(radius)};
    for (long step = 0; step < 3000000; step++) {
        for (int i = 0; i < COUNT; i++)
            for (int j = i + 1; j < COUNT; j++) attract(&bodies[i], &bodies[j]);
        for (int i = 0; i < COUNT; i++) {
            bodies[i].x += TIME_STEP * bodies[i].vx;
            bodies[i].y += TIME_STEP * bodies[i].vy;
        }
    }
    printf("%.0f\n", 1e4 * bodies[1].x);
}
