#include <stdio.h>
#include <stdlib.h>

#include "shapes.h"

static void report(const char *text) {
    brolga_value shape = shape_parse(text);
    double area = shape_area(shape);
    if (brolga_last_error()) {
        printf("%s\n", brolga_last_error());
    } else {
        char *name = shape_describe(shape);
        printf("%s has area %.2f\n", name, area);
        free(name);
    }
    brolga_release(shape);
}

int main(void) {
    report("(circle 1)");
    report("(blob)");
    report("(group (rectangle 2 3) (circle 1/2))");
    return 0;
}
