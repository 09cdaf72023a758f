// Nested loops over int[][] with neighbour indexing. Each generation is a fresh grid that replaces the last.
class GameOfLife {
    public static void main(String[] args) {
        int rounds = 5000;
        World world = new World();
        world.populate(200, 2024);

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            world.advance();
            if (round % 50 == 0) {
                world.scatter(400);
            }
            checksum = checksum * 31 + world.population();
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class World {
    private int size;
    private int seed;
    // The cells are 1 to size each way. A border of dead cells surrounds them.
    private int[][] grid;

    public void populate(int side, int firstSeed) {
        size = side;
        seed = firstSeed;
        grid = new int[size + 2][size + 2];
        scatter(size * size / 3);
    }

    public void scatter(int cells) {
        while (cells > 0) {
            grid[1 + random(size)][1 + random(size)] = 1;
            cells = cells - 1;
        }
    }

    private int random(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed / 65536 + 32768) % bound;
    }

    private int neighbours(int row, int column) {
        return grid[row - 1][column - 1] + grid[row - 1][column] + grid[row - 1][column + 1]
            + grid[row][column - 1] + grid[row][column + 1]
            + grid[row + 1][column - 1] + grid[row + 1][column] + grid[row + 1][column + 1];
    }

    public void advance() {
        int[][] next = new int[size + 2][size + 2];
        int row = 1;
        while (row <= size) {
            int column = 1;
            while (column <= size) {
                int count = neighbours(row, column);
                if (count == 3 || (count == 2 && grid[row][column] == 1)) {
                    next[row][column] = 1;
                }
                column = column + 1;
            }
            row = row + 1;
        }
        grid = next;
    }

    public int population() {
        int alive = 0;
        int row = 1;
        while (row <= size) {
            int column = 1;
            while (column <= size) {
                alive = alive + grid[row][column];
                column = column + 1;
            }
            row = row + 1;
        }
        return alive;
    }
}
