// The twin of HeatDiffusion.java.
#include "twin.h"

typedef struct {
    int width, height;
    double conductivity;
    double *current, *next;
} Plate;

static Plate new_plate(int width, int height) {
    size_t bytes = width * height * sizeof(double);
    Plate plate = {width, height, 0.2, malloc(bytes), malloc(bytes)};
    for (int i = 0; i < width * height; i++) plate.current[i] = plate.next[i] = 20.0;
    return plate;
}

static void step(Plate *plate) {
    int width = plate->width;
    double conductivity = plate->conductivity;
    double *current = plate->current, *next = plate->next;
    for (int y = 1; y < plate->height - 1; y++) {
        for (int x = 1; x < width - 1; x++) {
            int at = y * width + x;
            double around = current[at - 1] + current[at + 1] + current[at - width] + current[at + width];
            next[at] = current[at] + conductivity * (around - 4.0 * current[at]);
        }
    }
    plate->current = next;
    plate->next = current;
}

static double average_temperature(const Plate *plate) {
    int cells = plate->width * plate->height;
    double total = 0.0;
    for (int i = 0; i < cells; i++) total += plate->current[i];
    return total / cells;
}

int main(void) {
    int rounds = 150;
    Plate plate = new_plate(256, 192);
    double checksum = 0.0;
    for (int round = 0; round < rounds; round++) {
        plate.current[(1 + round * 29 % 190) * plate.width + 1 + round * 53 % 254] += 500.0;
        for (int i = 0; i < 100; i++) step(&plate);
        checksum += average_temperature(&plate);
    }
    print_double(checksum);
}
