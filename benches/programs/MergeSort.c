// The twin of MergeSort.java.
#include "twin.h"

static uint32_t seed = 12345;

static int *random_array(int length) {
    int *values = malloc(length * sizeof *values);
    for (int i = 0; i < length; i++) {
        seed = seed * 22695477 + 1;
        values[i] = (int32_t)seed / 1024;
    }
    return values;
}

static int *slice(const int *values, int from, int to) {
    size_t bytes = (to - from) * sizeof *values;
    return memcpy(malloc(bytes), values + from, bytes);
}

static int *merge(const int *left, int left_length, const int *right, int right_length) {
    int length = left_length + right_length;
    int *merged = malloc(length * sizeof *merged);
    for (int i = 0, j = 0, k = 0; k < length; k++) {
        if (j == right_length || (i < left_length && left[i] <= right[j])) {
            merged[k] = left[i++];
        } else {
            merged[k] = right[j++];
        }
    }
    return merged;
}

// Takes over `values`. The caller frees the result.
static int *sort(int *values, int length) {
    if (length <= 1) return values;
    int middle = length / 2;
    int *left = sort(slice(values, 0, middle), middle);
    int *right = sort(slice(values, middle, length), length - middle);
    free(values);
    int *merged = merge(left, middle, right, length - middle);
    free(left);
    free(right);
    return merged;
}

int main(void) {
    int rounds = 150;
    int length = 50000;
    uint64_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        int *sorted = sort(random_array(length), length);
        for (int i = 0; i < length; i++) checksum = checksum * 3 + sorted[i];
        free(sorted);
    }
    print_long(checksum);
}
