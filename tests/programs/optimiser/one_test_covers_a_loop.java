class Main {
    public static void main(String[] args) {
        Table table = new Table();
        table.fill(args.length + 6);
        table.show(args.length + 5);
    }
}
class Table {
    int[] cells;
    int[][] grid;
    int count;
    void fill(int n) {
        count = n * n;
        cells = new int[count];
        grid = new int[n][n];
        int k = 0;
        while (k < count) {
            cells[k] = k * k; //~ REMARK index check removed
            grid[k / n][k % n] = k;
            k = k + 1;
        }
    }
    void show(int last) {
        int n = last + 1;
        int sum = 0;
        int i = 1;
        while (i <= last) {
            int j = 0;
            while (j < last) {
                sum = sum + cells[i * n + j]; //~ REMARK index check moved out of the loop
                sum = sum + grid[i - 1][j + 1]; //~ REMARK index check moved out of the loop //~ NO-REMARK kept
                j = j + 1;
            }
            i = i + 1;
        }
        System.out.println(sum);
        i = 0;
        while (i <= last) {
            System.out.println(cells[i]); //~ REMARK index check moved out of the loop
            i = i + 1;
        }
        i = 1;
        while (i < count) {
            System.out.println(cells[i]); //~ REMARK index check moved out of the loop
            i = i + n;
        }
        i = last;
        while (i >= 0) {
            System.out.println(cells[i]); //~ REMARK index check moved out of the loop
            i = i - 2;
        }
    }
}
