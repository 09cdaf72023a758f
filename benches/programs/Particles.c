// The twin of Particles.java.
#include "twin.h"

typedef struct {
    double x, y, z;
} Vector;

static Vector plus(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vector minus(Vector a, Vector b) { return (Vector){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vector times(Vector a, double factor) { return (Vector){a.x * factor, a.y * factor, a.z * factor}; }
static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

typedef struct {
    Vector position;
    double strength;
} Attractor;

typedef struct {
    Attractor *attractors;
    int count;
    double time_step;
} Field;

static Field new_field(int count) {
    Field field = {malloc(count * sizeof(Attractor)), count, 0.02};
    for (int i = 0; i < count; i++) {
        field.attractors[i] = (Attractor){{i * 5 % 7 - 3, i * 3 % 5 - 2, i % 3 - 1}, 1.0 + 0.25 * i};
    }
    return field;
}

static Vector pull_on(const Attractor *attractor, Vector point) {
    Vector towards = minus(attractor->position, point);
    return times(towards, attractor->strength / (dot(towards, towards) + 0.5));
}

static Vector force_at(const Field *field, Vector point) {
    Vector force = {0.0, 0.0, 0.0};
    for (int i = 0; i < field->count; i++) force = plus(force, pull_on(&field->attractors[i], point));
    return force;
}

static Vector fly(const Field *field, Vector position, Vector velocity, int steps) {
    while (steps-- > 0) {
        velocity = plus(velocity, times(force_at(field, position), field->time_step));
        position = plus(position, times(velocity, field->time_step));
    }
    return position;
}

int main(void) {
    int rounds = 20000;
    Field field = new_field(6);
    double checksum = 0.0;
    for (int round = 0; round < rounds; round++) {
        Vector start = {round % 17 - 8.0, round % 13 - 6.0, round % 1000 * 0.005};
        Vector end = fly(&field, start, (Vector){0.3, -0.2, 0.1}, 500);
        checksum += dot(end, (Vector){0.001, 0.002, 0.003});
    }
    print_double(checksum);
}
