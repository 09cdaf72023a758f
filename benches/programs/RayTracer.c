// The twin of RayTracer.java.
#include "twin.h"

typedef struct {
    double x, y, z;
} Vector;

static Vector plus(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vector minus(Vector a, Vector b) { return (Vector){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vector times(Vector a, double factor) { return (Vector){a.x * factor, a.y * factor, a.z * factor}; }
static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static double square_root(double x) {
    if (x <= 0.0) return 0.0;
    double scale = 1.0;
    for (; x > 2.0; x *= 0.25) scale *= 2.0;
    for (; x < 0.5; x *= 4.0) scale *= 0.5;
    double root = 0.5 * (1.0 + x);
    for (int i = 0; i < 3; i++) root = 0.5 * (root + x / root);
    return root * scale;
}

static double sawtooth(double x) { return x * 0.5 - floor(x * 0.5); }
static Vector unit(Vector a) { return times(a, 1.0 / square_root(dot(a, a))); }
static Vector reflect(Vector a, Vector normal) { return minus(a, times(normal, 2.0 * dot(a, normal))); }

typedef struct {
    Vector origin, direction;
} Ray;

typedef struct {
    enum { FLOOR, SPHERE } kind;
    Vector colour;
    double shine;
    Vector centre;
    double radius;
} Shape;

// A miss has no shape.
typedef struct {
    const Shape *shape;
    double distance;
} Hit;

enum { SHAPES = 13, LIGHTS = 2 };

typedef struct {
    Shape shapes[SHAPES];
    Vector lights[LIGHTS];
} Scene;

static Vector colour_at(const Shape *shape, Vector point) {
    bool dark = shape->kind == FLOOR && (sawtooth(point.x) < 0.5) != (sawtooth(point.z) < 0.5);
    return dark ? times(shape->colour, 0.2) : shape->colour;
}

static Vector normal_at(const Shape *shape, Vector point) {
    if (shape->kind == FLOOR) return (Vector){0.0, 1.0, 0.0};
    return times(minus(point, shape->centre), 1.0 / shape->radius);
}

static double intersect(const Shape *shape, const Ray *ray) {
    if (shape->kind == FLOOR) return ray->direction.y > -0.001 ? -1.0 : -ray->origin.y / ray->direction.y;
    Vector offset = minus(shape->centre, ray->origin);
    double along = dot(offset, ray->direction);
    double square = along * along - dot(offset, offset) + shape->radius * shape->radius;
    return square < 0.0 ? -1.0 : along - square_root(square);
}

static void build(Scene *scene) {
    scene->shapes[0] = (Shape){.kind = FLOOR, .colour = {0.9, 0.9, 0.8}, .shine = 0.2};
    for (int i = 1; i < SHAPES; i++) {
        double radius = 0.4 + i % 3 * 0.2;
        Vector centre = {i % 4 * 1.8 - 2.7, radius, (i - 1) / 4 * 2.0 - 1.0};
        scene->shapes[i] = (Shape){SPHERE, {i % 2, i % 5 * 0.25, i % 3 * 0.5}, i % 3 * 0.3, centre, radius};
    }
    scene->lights[0] = (Vector){-5.0, 8.0, -4.0};
    scene->lights[1] = (Vector){6.0, 5.0, -2.0};
}

static Hit nearest(const Scene *scene, const Ray *ray) {
    Hit best = {NULL, 0.0};
    for (int i = 0; i < SHAPES; i++) {
        double distance = intersect(&scene->shapes[i], ray);
        if (distance > 0.0001 && (!best.shape || distance < best.distance)) best = (Hit){&scene->shapes[i], distance};
    }
    return best;
}

static double brightness(const Scene *scene, Vector point, Vector normal) {
    double total = 0.1;
    for (int i = 0; i < LIGHTS; i++) {
        Vector towards = unit(minus(scene->lights[i], point));
        double facing = dot(towards, normal);
        if (facing > 0.0 && !nearest(scene, &(Ray){point, towards}).shape) total += 0.5 * facing;
    }
    return total;
}

static Vector trace(const Scene *scene, const Ray *ray, int bounces) {
    Hit hit = nearest(scene, ray);
    const Shape *shape = hit.shape;
    if (!shape) return times((Vector){0.4, 0.6, 0.9}, 1.0 - 0.5 * ray->direction.y);
    Vector point = plus(ray->origin, times(ray->direction, hit.distance));
    Vector normal = normal_at(shape, point);
    Vector colour = times(colour_at(shape, point), brightness(scene, point, normal));
    if (bounces == 0 || shape->shine == 0.0) return colour;
    Vector mirrored = trace(scene, &(Ray){point, reflect(ray->direction, normal)}, bounces - 1);
    return plus(times(colour, 1.0 - shape->shine), times(mirrored, shape->shine));
}

static double render(const Scene *scene, Vector camera, int width, int height) {
    Vector total = {0.0, 0.0, 0.0};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            double across = (x + 0.5) / width, down = (y + 0.5) / height;
            Ray ray = {camera, unit((Vector){across - 0.5, 0.2 - 0.75 * down, 1.0})};
            total = plus(total, trace(scene, &ray, 3));
        }
    }
    return dot(total, (Vector){0.3, 0.6, 0.1}) / (width * height);
}

int main(void) {
    int rounds = 60;
    Scene scene;
    build(&scene);
    double checksum = 0.0;
    for (int round = 0; round < rounds; round++) {
        checksum += render(&scene, (Vector){round % 20 * 0.1 - 1.0, 1.5 + round % 7 * 0.1, -6.0}, 200, 150);
    }
    print_double(checksum);
}
