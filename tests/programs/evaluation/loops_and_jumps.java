class Main {
    public static void main(String[] args) {
        int row = 0;
        while (true) {
            row = row + 1;
            if (row == 2) continue;
            int column = 0, sum = 0;
            while ((column = column + 1) < 10) {
                if (column % 2 == 0) continue;
                if (column > row) break;
                sum = sum + column;
            }
            System.out.println(row + ": " + sum);
            if (row == 5) break;
        }
        while ((row = row - 1) > 0);

        // An `else` belongs to the nearest `if`.
        if (row == 0) if (row == 1) System.out.println("inner"); else System.out.println("nearest");
        { int reused = 1; System.out.println(reused); }
        { String reused = "two"; System.out.println(reused); }
        System.out.println(firstSquareAbove(50));
    }

    static int firstSquareAbove(int limit) {
        int n = 0;
        while (true) {
            if (n * n > limit) return n * n;
            n = n + 1;
        }
    }
}
