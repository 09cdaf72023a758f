// The twin of RoutePlanner.java. A search takes its steps from one array, which is also its queue.
#include "twin.h"

enum { SIDE = 80, CELLS = SIDE * SIDE, COURIERS = 32 };

typedef struct {
    int length, turns;
} Route;

typedef struct Step {
    int cell;
    const struct Step *came_from;
} Step;

static bool wall[CELLS];
static Route routes[COURIERS];
static uint32_t seed = 1961;

static void build_maze(void) {
    for (int cell = 0; cell < CELLS; cell++) {
        int x = cell % SIDE, y = cell / SIDE;
        wall[cell] = x == 0 || y == 0 || x == SIDE - 1 || y == SIDE - 1 || random_below(&seed, 5) == 0;
    }
}

static int open_cell(void) {
    int cell;
    do cell = random_below(&seed, CELLS);
    while (wall[cell]);
    return cell;
}

// Queues the cell if it is new, and returns the queue's end.
static Step *visit(int cell, const Step *from, Step *end, bool *seen) {
    if (wall[cell] || seen[cell]) return end;
    seen[cell] = true;
    *end = (Step){cell, from};
    return end + 1;
}

static void plan(int courier) {
    bool seen[CELLS] = {false};
    Step queue[CELLS];
    Step *end = visit(open_cell(), NULL, queue, seen);
    int goal = open_cell();
    const Step *step = queue;
    for (; step < end && step->cell != goal; step++) {
        end = visit(step->cell - 1, step, end, seen);
        end = visit(step->cell + 1, step, end, seen);
        end = visit(step->cell - SIDE, step, end, seen);
        end = visit(step->cell + SIDE, step, end, seen);
    }
    if (step == end) return;

    Route route = {0, 0};
    for (int heading = 0; step->came_from; step = step->came_from) {
        if (step->cell - step->came_from->cell != heading) {
            heading = step->cell - step->came_from->cell;
            route.turns++;
        }
        route.length++;
    }
    if (route.length > routes[courier].length) routes[courier] = route;
}

static int summary(void) {
    int total = 0;
    for (int i = 0; i < COURIERS; i++) total += routes[i].length + 3 * routes[i].turns;
    return total;
}

int main(void) {
    int rounds = 12000;
    build_maze();
    uint32_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        plan(round % COURIERS);
        checksum = checksum * 31 + summary();
    }
    print_int(checksum);
}
