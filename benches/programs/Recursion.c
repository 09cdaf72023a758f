// The twin of Recursion.java.
#include "twin.h"

static int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

static int takeuchi(int x, int y, int z) {
    if (y >= x) return z;
    return takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y));
}

static int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    if (n == 0) return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}

static int binomial(int n, int k) { return k == 0 || k == n ? 1 : binomial(n - 1, k - 1) + binomial(n - 1, k); }

static int hanoi(int discs, int from, int to, int spare) {
    if (discs == 0) return 0;
    return hanoi(discs - 1, from, spare, to) + discs * to + hanoi(discs - 1, spare, to, from);
}

int main(void) {
    int rounds = 60;
    uint32_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        int extra = round % 3;
        checksum = checksum * 31 + fibonacci(29 + extra);
        checksum = checksum * 31 + takeuchi(23 + extra, 16, 8);
        checksum = checksum * 31 + ackermann(2, 500 + round % 100);
        checksum = checksum * 31 + binomial(22 + extra, 10);
        checksum = checksum * 31 + hanoi(19 + extra, 1, 3, 2);
    }
    print_int(checksum);
}
