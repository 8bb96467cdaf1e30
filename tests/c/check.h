/* A check prints only if it fails. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    do { \
        if (!(condition)) { \
            const char *error = brolga_last_error(); \
            printf("%s:%d: %s (%s)\n", __FILE__, __LINE__, #condition, error ? error : "no error"); \
            exit(1); \
        } \
    } while (0)

#define SUCCEEDED() (brolga_last_error() == NULL)
#define FAILED_WITH(phrase) (brolga_last_error() && strstr(brolga_last_error(), phrase))
