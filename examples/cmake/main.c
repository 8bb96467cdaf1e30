#include <inttypes.h>
#include <stdio.h>

#include "pricing.h"

static void quote(const char *customer, int quantity) {
    int64_t cents = total_cents(customer, 1999, quantity);
    if (brolga_last_error()) {
        printf("%s\n", brolga_last_error());
    } else {
        printf("%s, %d: %" PRId64 " cents\n", customer, quantity, cents);
    }
}

int main(void) {
    quote("staff", 2);
    quote("anyone", -1);
    quote("anyone", 250);
    return 0;
}
