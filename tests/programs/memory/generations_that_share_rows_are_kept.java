class Main {
    public static void main(String[] args) {
        int n = args.length + 2;
        int[][] grid = new int[n][1000];
        int i = 1;
        while (i < 300) {
            int[][] next = new int[n][]; //~ NO-REMARK later pass has replaced
            next[0] = new int[1000]; //~ NO-REMARK later pass has replaced
            next[0][0] = i;
            next[1] = grid[1];
            if (i == 100) next[1] = grid[0];
            grid = next;
            i = i + 1;
        }
        System.out.println(grid[0][0] + " " + grid[1][0]);
    }
}
