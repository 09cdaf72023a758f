// The twin of Automaton.java.
#include "twin.h"

typedef struct {
    int width, height;
    int *cells;
} Grid;

static Grid new_grid(int width, int height) { return (Grid){width, height, calloc(width * height, sizeof(int))}; }
static int wrap(int value, int size) { return (value + size) % size; }

static int *cell(const Grid *grid, int x, int y) {
    return &grid->cells[wrap(y, grid->height) * grid->width + wrap(x, grid->width)];
}

static int count_around(const Grid *grid, int x, int y, int state) {
    int count = 0;
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) count += (dx != 0 || dy != 0) && *cell(grid, x + dx, y + dy) == state;
    }
    return count;
}

static uint32_t hash(const Grid *grid) {
    uint32_t hash = 0;
    for (int i = 0; i < grid->width * grid->height; i++) hash = hash * 7 + grid->cells[i];
    return hash;
}

typedef struct {
    int states;
    int (*next)(const Grid *grid, int x, int y);
} Rule;

static int brians_brain(const Grid *grid, int x, int y) {
    int state = *cell(grid, x, y);
    return state != 0 ? (state + 1) % 3 : count_around(grid, x, y, 1) == 2;
}

static int cyclic(const Grid *grid, int x, int y) {
    int state = *cell(grid, x, y);
    int successor = (state + 1) % 4;
    return count_around(grid, x, y, successor) >= 2 ? successor : state;
}

static int majority(const Grid *grid, int x, int y) {
    int votes = count_around(grid, x, y, 1) + *cell(grid, x, y);
    return votes == 4 || votes > 5;
}

static void randomise(Grid *grid, Rule rule, uint32_t *seed) {
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) *cell(grid, x, y) = random_below(seed, rule.states);
    }
}

// Returns how many cells changed.
static int step(Grid *current, Grid *spare, Rule rule) {
    int changes = 0;
    for (int y = 0; y < current->height; y++) {
        for (int x = 0; x < current->width; x++) {
            int state = rule.next(current, x, y);
            changes += state != *cell(current, x, y);
            *cell(spare, x, y) = state;
        }
    }
    Grid old = *current;
    *current = *spare;
    *spare = old;
    return changes;
}

int main(void) {
    int rounds = 12;
    Grid current = new_grid(160, 120), spare = new_grid(160, 120);
    const Rule rules[] = {{3, brians_brain}, {4, cyclic}, {2, majority}};
    uint32_t seed = 4242, checksum = 0;
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < 3; i++) {
            randomise(&current, rules[i], &seed);
            int changes = 0;
            for (int steps = 0; steps < 40; steps++) changes += step(&current, &spare, rules[i]);
            checksum = checksum * 31 + hash(&current) + changes;
        }
    }
    print_int(checksum);
}
