/* A host that checks each promise of docs/c.md. The argument names the one to check. */

#define _GNU_SOURCE
#include "guest.h"

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "check.h"

enum { THREADS = 4, CALLS = 200 };

static void run_in_threads(void *(*work)(void *), void *argument, int count) {
    pthread_t threads[THREADS];
    pthread_attr_t small;
    pthread_attr_init(&small);
    CHECK(pthread_attr_setstacksize(&small, PTHREAD_STACK_MIN) == 0);
    for (int i = 0; i < count; i++) CHECK(pthread_create(&threads[i], &small, work, argument) == 0);
    for (int i = 0; i < count; i++) pthread_join(threads[i], NULL);
}

static void *work_hard(void *unused) {
    for (int i = 0; i < CALLS; i++) CHECK(count_up() > 0 && SUCCEEDED());
    CHECK(descend(300000) == 300000);
    CHECK(divide(1, 0) == 0);
    usleep(2000);
    CHECK(FAILED_WITH("quotient"));
    return unused;
}

/* The first call of all comes from several threads at once, each with the least stack allowed. */
static void threads(void) {
    run_in_threads(work_hard, NULL, THREADS);
    CHECK(SUCCEEDED());
    CHECK(count_up() == THREADS * CALLS + 1);
    CHECK(start_count() == 1);
}

static void *call_thrice(void *callback) {
    for (int i = 0; i < 3; i++) ((void (*)(void))callback)();
    return NULL;
}

void in_threads(void *callback) { run_in_threads(call_thrice, callback, THREADS); }

static void *store_count(void *result) {
    *(long *)result = count_up() + count_up();
    return NULL;
}

long export_in_thread(void) {
    long result = 0;
    run_in_threads(store_count, &result, 1);
    return result;
}

static void helper_threads(void) {
    CHECK(count_in_helpers() == 1000 + 3 * THREADS);
    CHECK(wait_for_export() == 3);
}

long nest_in_c(int depth, uint8_t *bytes, const char *text) {
    bytes[0] = 7;
    long inner = nest(depth - 1);
    CHECK(bytes[1] == 8 && atoi(text) == depth);
    bytes[2] = 9;
    return inner;
}

static void *nest_deeply(void *unused) {
    CHECK(nest(300) == 300 * 301 / 2);
    return unused;
}

static void nesting(void) { run_in_threads(nest_deeply, NULL, 1); }

static int returns;

int call_and_count(int (*callback)(void)) {
    int result = callback();
    returns++;
    return result;
}

int call_and_ask(int (*callback)(void)) { return callback() == 0 && FAILED_WITH("asked for"); }
int divide_by_zero(void) { return divide(1, 0) + 7; }

static void errors(void) {
    CHECK(SUCCEEDED());
    CHECK(divide(1, 0) == 0 && FAILED_WITH("guest.scm:") && FAILED_WITH("quotient"));
    CHECK(divide(6, 3) == 2 && SUCCEEDED());
    CHECK(raise_symbol() == 0.0 && FAILED_WITH("oops"));
    CHECK(catch_from_callback() == 42 && SUCCEEDED() && returns == 1);
    CHECK(catch_in_c() == 1 && SUCCEEDED());
    CHECK(guard_around_export() == 7 && SUCCEEDED());
    CHECK(((int (*)(void))freed_callback())() == 0 && FAILED_WITH("free-callback!"));
    CHECK(setting() == 0 && SUCCEEDED());
}

static void limits(void) {
    setenv("BROLGA_MAX_STACK", "8M", 1);
    setenv("BROLGA_MAX_HEAP", "16M", 1);
    for (int round = 1; round <= 2; round++) {
        CHECK(overflow() == 0 && FAILED_WITH("BROLGA_MAX_STACK"));
        CHECK(setting() == 0 && descend(1000) == 1000);
        CHECK(overflow_in_callback() == 0 && FAILED_WITH("BROLGA_MAX_STACK") && returns == round);
        CHECK(exhaust() == 0 && FAILED_WITH("BROLGA_MAX_HEAP"));
        CHECK(setting() == 0 && nest(50) == 1275);
    }
}

static void bad_start(void) {
    setenv("BROLGA_MAX_HEAP", "plenty", 1);
    for (int round = 0; round < 2; round++) CHECK(count_up() == 0 && FAILED_WITH("plenty"));
}

static void continuations(void) {
    CHECK(escape_through_c() == 0 && FAILED_WITH("cannot cross") && returns == 1);
    CHECK(save_continuation() == 1);
    CHECK(use_continuation() == 0 && FAILED_WITH("cannot cross"));
    CHECK(loop_over_c() == 3 && returns == 4);
}

static void on_signal(int number) { (void)number; }

static void signals(void) {
    static struct sigaction before[NSIG], after[NSIG];
    sigset_t mask;
    stack_t stack;
    signal(SIGSEGV, on_signal);
    for (int i = 1; i < 32; i++) sigaction(i, NULL, &before[i]);
    limits();
    for (int i = 1; i < 32; i++) sigaction(i, NULL, &after[i]);
    for (int i = 1; i < 32; i++) CHECK(before[i].sa_handler == after[i].sa_handler);
    sigprocmask(SIG_BLOCK, NULL, &mask);
    sigaltstack(NULL, &stack);
    CHECK(sigisemptyset(&mask) && stack.ss_flags == SS_DISABLE);
}

#if defined(__x86_64__)
#define EACH_INTEGER(X) X(rbx) X(r12) X(r13) X(r14) X(r15)
#define EACH_DOUBLE(X)
#else
#define EACH_INTEGER(X) X(x19) X(x20) X(x21) X(x22) X(x23) X(x24) X(x25) X(x26) X(x27) X(x28)
#define EACH_DOUBLE(X) X(d8) X(d9) X(d10) X(d11) X(d12) X(d13) X(d14) X(d15)
#endif
#define SET_INTEGER(name) register long name __asm__(#name) = __LINE__ + #name[2]; HOLD_INTEGER(name)
#define SET_DOUBLE(name) register double name __asm__(#name) = #name[1] + #name[2]; HOLD_DOUBLE(name)
#define HOLD_INTEGER(name) __asm__ volatile("" : "+r"(name));
#define HOLD_DOUBLE(name) __asm__ volatile("" : "+w"(name));
#define ADD(name) +name

/* Each register that a C function must preserve holds a value of its own across the call. */
static bool keeps_registers(int (*function)(void)) {
    EACH_INTEGER(SET_INTEGER) EACH_DOUBLE(SET_DOUBLE)
    volatile double before = 0 EACH_INTEGER(ADD) EACH_DOUBLE(ADD);
    EACH_INTEGER(HOLD_INTEGER) EACH_DOUBLE(HOLD_DOUBLE)
    function();
    EACH_INTEGER(HOLD_INTEGER) EACH_DOUBLE(HOLD_DOUBLE)
    return before == 0 EACH_INTEGER(ADD) EACH_DOUBLE(ADD);
}

static void registers(void) {
    CHECK(keeps_registers(start_count));
    CHECK(keeps_registers(loop_over_c));
    CHECK(keeps_registers(escape_through_c));
}

static void output(void) {
    printf("host, ");
    say("Scheme");
    CHECK(write(STDOUT_FILENO, "raw\n", 4) == 4);
    log_to("log");
}

int main(int count, char **arguments) {
#define RUN(name) \
    if (count == 2 && strcmp(arguments[1], #name) == 0) return name(), puts("done"), 0
    RUN(threads);
    RUN(helper_threads);
    RUN(nesting);
    RUN(errors);
    RUN(limits);
    RUN(bad_start);
    RUN(continuations);
    RUN(signals);
    RUN(registers);
    RUN(output);
    return 2;
}
