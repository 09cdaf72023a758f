// The twin of Queens.java.
#include "twin.h"

enum { SIZE = 11 };

typedef struct {
    int hole_row, hole_column;
    int solutions;
    uint32_t hash;
    int queen_at[SIZE];
    bool column_taken[SIZE], rising_taken[2 * SIZE - 1], falling_taken[2 * SIZE - 1];
} Board;

static bool is_free(const Board *board, int row, int column) {
    if (board->column_taken[column] || board->rising_taken[row + column]
        || board->falling_taken[row - column + SIZE - 1]) {
        return false;
    }
    return row != board->hole_row || column != board->hole_column;
}

static void mark(Board *board, int row, int column, bool taken) {
    board->column_taken[column] = taken;
    board->rising_taken[row + column] = taken;
    board->falling_taken[row - column + SIZE - 1] = taken;
}

static void place(Board *board, int row) {
    if (row == SIZE) {
        board->solutions++;
        for (int i = 0; i < SIZE; i++) board->hash = board->hash * 13 + board->queen_at[i];
        return;
    }
    for (int column = 0; column < SIZE; column++) {
        if (is_free(board, row, column)) {
            board->queen_at[row] = column;
            mark(board, row, column, true);
            place(board, row + 1);
            mark(board, row, column, false);
        }
    }
}

int main(void) {
    int rounds = 90;
    uint32_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        Board board = {.hole_row = round % SIZE, .hole_column = round / SIZE % SIZE};
        place(&board, 0);
        checksum = checksum * 31 + board.solutions + board.hash;
    }
    print_int(checksum);
}
