/* Two units in one program: each has its own state, and both report errors in the same place. */

#include "ping.h"
#include "pong.h"

#include "check.h"

int main(void) {
    CHECK(ping(9) == 5);
    CHECK(pong(0) == 6 && ping(0) == 6);
    brolga_value list = pong_make();
    CHECK(pong_take(list) == 0 && SUCCEEDED());
    CHECK(ping_take(list) == 0 && FAILED_WITH("another unit"));
    brolga_release(list);
    CHECK(pong_take(list) == 0 && FAILED_WITH("released"));
    CHECK(ping(0) == 7 && SUCCEEDED());
    puts("done");
    return 0;
}
