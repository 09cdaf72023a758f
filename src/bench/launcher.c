/* launcher REPORT COMMAND [ARGUMENT...]
 *
 * Runs the command and writes one line to the file REPORT: its wait status, its wall time in nanoseconds and its
 * peak resident memory in bytes. stopwatch.rs explains why this is a program of its own. */
#define _DEFAULT_SOURCE
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define BYTES_PER_RSS_UNIT 1LL
#else
#define BYTES_PER_RSS_UNIT 1024LL
#endif

static long long nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static int fail(const char *what) {
    perror(what);
    return 1;
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;

    long long start = nanoseconds();
    pid_t child = fork();
    if (child < 0) return fail("fork");
    if (child == 0) {
        execvp(argv[2], argv + 2);
        perror(argv[2]);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) < 0) return fail("wait4");
    long long elapsed = nanoseconds() - start;

    FILE *report = fopen(argv[1], "w");
    if (!report) return fail(argv[1]);
    fprintf(report, "%d %lld %lld\n", status, elapsed, usage.ru_maxrss * BYTES_PER_RSS_UNIT);
    return fclose(report) == 0 ? 0 : fail(argv[1]);
}
