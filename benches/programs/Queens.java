// Backtracking: every way to place eleven queens, with one square forbidden, tracked in boolean arrays in fields.
class Queens {
    public static void main(String[] args) {
        int rounds = 90;
        int size = 11;
        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            Board board = new Board();
            board.init(size, round % size, round / size % size);
            board.place(0);
            checksum = checksum * 31 + board.solutions + board.hash;
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Board {
    int size;
    int holeRow, holeColumn;
    int solutions;
    int hash;
    int[] queenAt;
    boolean[] columnTaken, risingTaken, fallingTaken;

    void init(int side, int row, int column) {
        size = side;
        holeRow = row;
        holeColumn = column;
        queenAt = new int[size];
        columnTaken = new boolean[size];
        risingTaken = new boolean[2 * size - 1];
        fallingTaken = new boolean[2 * size - 1];
    }

    boolean isFree(int row, int column) {
        if (columnTaken[column] || risingTaken[row + column] || fallingTaken[row - column + size - 1]) {
            return false;
        }
        return row != holeRow || column != holeColumn;
    }

    void mark(int row, int column, boolean taken) {
        columnTaken[column] = taken;
        risingTaken[row + column] = taken;
        fallingTaken[row - column + size - 1] = taken;
    }

    void place(int row) {
        if (row == size) {
            recordSolution();
            return;
        }
        int column = 0;
        while (column < size) {
            if (isFree(row, column)) {
                queenAt[row] = column;
                mark(row, column, true);
                place(row + 1);
                mark(row, column, false);
            }
            column = column + 1;
        }
    }

    void recordSolution() {
        solutions = solutions + 1;
        int row = 0;
        while (row < size) {
            hash = hash * 13 + queenAt[row];
            row = row + 1;
        }
    }
}
