// The twin of MedianFilter.java. The scratch arrays are on the stack.
#include "twin.h"

enum { LEVELS = 64, SAMPLES = 30000 };

static int samples[SAMPLES];
static uint32_t seed = 808;

static void record(void) {
    for (int i = 0; i < SAMPLES; i++) samples[i] = (i / 100 + random_below(&seed, 9)) % LEVELS;
}

static int median_by_sorting(int from, int width) {
    int window[width];
    for (int i = 0; i < width; i++) {
        int value = samples[from + i];
        int j = i;
        for (; j > 0 && window[j - 1] > value; j--) window[j] = window[j - 1];
        window[j] = value;
    }
    return window[width / 2];
}

static int median_by_counting(int from, int width) {
    int counts[LEVELS] = {0};
    for (int i = 0; i < width; i++) counts[samples[from + i]]++;
    int level = 0;
    for (int seen = counts[0]; seen <= width / 2;) seen += counts[++level];
    return level;
}

int main(void) {
    int rounds = 150;
    uint32_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        record();
        int width = 5 + round % 4 * 2;
        for (int at = 0; at + 64 <= SAMPLES; at++) {
            checksum = checksum * 31 + median_by_sorting(at, width) + median_by_counting(at, 4 * width);
        }
    }
    print_int(checksum);
}
