// The twin of Sieve.java.
#include "twin.h"

static void cross_out(bool *composite, int limit) {
    memset(composite + 2, false, limit - 1);
    for (int p = 2; p * p <= limit; p++) {
        if (composite[p]) continue;
        for (int multiple = p * p; multiple <= limit; multiple += p) composite[multiple] = true;
    }
}

static void count_primes(const bool *composite, int *primes_up_to, int limit) {
    int count = 0;
    for (int i = 2; i <= limit; i++) {
        count += !composite[i];
        primes_up_to[i] = count;
    }
}

static int crowded_windows(const int *primes_up_to, int limit, int width) {
    int windows = 0;
    for (int end = width; end <= limit; end++) windows += primes_up_to[end] - primes_up_to[end - width] > 10;
    return windows;
}

int main(void) {
    int rounds = 240;
    int largest = 1000000;
    bool *composite = calloc(largest + 1, sizeof *composite);
    int *primes_up_to = calloc(largest + 1, sizeof *primes_up_to);
    int64_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        int limit = largest - round % 1000 * 37;
        cross_out(composite, limit);
        count_primes(composite, primes_up_to, limit);
        checksum = (checksum * 31 + primes_up_to[limit]) % 1000000007;
        checksum += crowded_windows(primes_up_to, limit, 100 + round % 50);
    }
    print_long(checksum);
}
