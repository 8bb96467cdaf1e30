/* Loads a unit as a plug-in, twice over. Its `f` divides. */

#include <dlfcn.h>

#include "check.h"

static const char *(*brolga_last_error)(void);

int main(void) {
    for (int round = 0; round < 2; round++) {
        void *plugin = dlopen("./plugin.so", RTLD_NOW | RTLD_LOCAL);
        if (!plugin) return puts(dlerror()), 1;
        brolga_last_error = dlsym(plugin, "brolga_last_error");
        int (*divide)(int, int) = dlsym(plugin, "f");
        CHECK(divide(7, 2) == 3 && SUCCEEDED());
        CHECK(divide(7, 0) == 0 && FAILED_WITH("quotient"));
        dlclose(plugin);
    }
    puts("done");
    return 0;
}
